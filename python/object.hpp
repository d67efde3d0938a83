#pragma once

#include <Python.h>
#include <cxxabi.h>

#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// Python's objects, through its limited API alone, so that one build serves every version.
namespace rsvp::python {

/// Thrown when Python has an exception set, which then goes on to the caller in Python.
struct Raised {};

/// Owns a reference. Every member needs the GIL, and throws Raised if Python raises an exception.
class Object {
 public:
  /// Takes over what a function of the API returned as a new reference.
  static Object taking(PyObject* result);
  static Object sharing(PyObject* borrowed);
  static Object none() { return sharing(Py_None); }
  static Object bytes(std::string_view bytes);
  template <class... Items>
  static Object tuple(const Items&... items) {
    return taking(PyTuple_Pack(sizeof...(items), Object(items).get()...));
  }

  Object(std::same_as<bool> auto truth) : Object(sharing(truth ? Py_True : Py_False)) {}
  Object(std::unsigned_integral auto number) requires(!std::same_as<decltype(number), bool>)
      : Object(taking(PyLong_FromUnsignedLongLong(number))) {}
  Object(std::string_view text);
  Object(const std::string& text) : Object(std::string_view(text)) {}
  Object(const char* text) : Object(std::string_view(text)) {}
  /// Makes a list.
  template <class Item>
  Object(const std::vector<Item>& items) : Object(taking(PyList_New(0))) {
    for (const Item& item : items) append(item);
  }
  template <class Value>
  Object(const std::optional<Value>& value) : Object(value ? Object(*value) : none()) {}

  Object(const Object& other) : pointer_(other.pointer_) { Py_IncRef(pointer_); }
  Object(Object&& other) noexcept : pointer_(other.release()) {}
  Object& operator=(Object other) noexcept {
    std::swap(pointer_, other.pointer_);
    return *this;
  }
  ~Object();

  [[nodiscard]] PyObject* get() const { return pointer_; }
  PyObject* release() { return std::exchange(pointer_, nullptr); }

  [[nodiscard]] Object attribute(const char* name) const;
  template <class... Arguments>
  Object operator()(const Arguments&... arguments) const {
    return taking(PyObject_CallObject(pointer_, tuple(arguments...).get()));
  }

  [[nodiscard]] bool is_none() const { return pointer_ == Py_None; }
  [[nodiscard]] bool is_true() const;
  [[nodiscard]] std::size_t length() const;
  [[nodiscard]] std::size_t as_count() const;
  [[nodiscard]] double as_float() const;
  /// The contents of `bytes`, or a `str` in UTF-8. The view lasts as long as the object.
  [[nodiscard]] std::string_view as_text() const;
  /// The items of any iterable.
  [[nodiscard]] std::vector<Object> items() const;
  /// The items of an iterable of strings. None has no items.
  [[nodiscard]] std::vector<std::string> texts() const;

 private:
  Object() = default;
  void append(const Object& item) const;

  PyObject* pointer_ = nullptr;
};

/// A new NumPy array of one dimension, which holds a copy of the numbers.
Object as_array(std::span<const std::int64_t> numbers);
Object as_array(std::span<const std::uint32_t> numbers);
Object as_array(std::span<const std::uint64_t> numbers);

/// A NumPy array's numbers, row by row.
std::vector<std::int64_t> integers_of(const Object& array);

/// When Python exits, it ends any daemon thread that asks for the GIL, by unwinding its stack. C++
/// cannot unwind through a destructor, so whoever catches that lets the thread sleep instead.
[[noreturn]] void sleep_until_exit();

/// Makes the process wait, before it destroys the library's data, until no thread is using it.
void wait_for_threads_at_exit();

/// Lets Python's other threads run while it exists. No Object may be touched meanwhile.
class ReleasedGil {
 public:
  ReleasedGil();
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil();

  /// Runs Python's signal handlers, and throws Raised if one raises an exception, or if
  /// Python is exiting.
  void handle_signals();

 private:
  PyThreadState* thread_ = nullptr;
};

}  // namespace rsvp::python
