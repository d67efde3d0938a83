#include "python/object.hpp"

#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <thread>

namespace rsvp::python {
namespace {

std::atomic<int> threads_without_gil = 0;

bool is_main_thread() {
  return syscall(SYS_gettid) == getpid();
}

void take_gil(PyThreadState* thread) {
  try {
    PyEval_RestoreThread(thread);
  } catch (const abi::__forced_unwind&) {
    sleep_until_exit();
  }
}

Object from_numpy(const char* name) {
  return Object::taking(PyImport_ImportModule("numpy")).attribute(name);
}

Object array_of(std::span<const std::byte> bytes, const char* type) {
  const char* const start = reinterpret_cast<const char*>(bytes.data());
  const Object memory = Object::taking(PyByteArray_FromStringAndSize(start, std::ssize(bytes)));
  return from_numpy("frombuffer")(memory, type);
}

/// The API's functions that return a number report an exception by returning -1.
template <class Number>
Number checked(Number result) {
  if (result == static_cast<Number>(-1) && PyErr_Occurred() != nullptr) throw Raised();
  return result;
}

}  // namespace

Object::~Object() {
  // A thread that Python is ending does not hold the GIL.
  if (Py_IsInitialized() == 0) return;
  try {
    Py_DecRef(pointer_);
  } catch (const abi::__forced_unwind&) {
    sleep_until_exit();
  }
}

Object Object::taking(PyObject* result) {
  if (result == nullptr) throw Raised();
  Object object;
  object.pointer_ = result;
  return object;
}

Object Object::sharing(PyObject* borrowed) {
  Py_IncRef(borrowed);
  return taking(borrowed);
}

Object Object::bytes(std::string_view bytes) {
  return taking(PyBytes_FromStringAndSize(bytes.data(), static_cast<Py_ssize_t>(bytes.size())));
}

Object::Object(std::string_view text)
    : Object(taking(
          PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "strict"))) {}

Object Object::attribute(const char* name) const {
  return taking(PyObject_GetAttrString(pointer_, name));
}

bool Object::is_true() const {
  return checked(PyObject_IsTrue(pointer_)) != 0;
}

std::size_t Object::length() const {
  return checked(PyObject_Size(pointer_));
}

std::size_t Object::as_count() const {
  return checked(PyLong_AsSize_t(taking(PyNumber_Index(pointer_)).get()));
}

double Object::as_float() const {
  return checked(PyFloat_AsDouble(pointer_));
}

std::string_view Object::as_text() const {
  const bool is_bytes = PyBytes_Check(pointer_) != 0;
  Py_ssize_t size = is_bytes ? PyBytes_Size(pointer_) : 0;
  const char* const start =
      is_bytes ? PyBytes_AsString(pointer_) : PyUnicode_AsUTF8AndSize(pointer_, &size);
  if (start == nullptr) throw Raised();
  return {start, static_cast<std::size_t>(size)};
}

std::vector<Object> Object::items() const {
  const Object iterator = taking(PyObject_GetIter(pointer_));
  std::vector<Object> all;
  while (PyObject* const item = PyIter_Next(iterator.get())) all.push_back(taking(item));
  if (PyErr_Occurred() != nullptr) throw Raised();
  return all;
}

std::vector<std::string> Object::texts() const {
  std::vector<std::string> all;
  if (is_none()) return all;
  for (const Object& item : items()) all.emplace_back(item.as_text());
  return all;
}

void Object::append(const Object& item) const {
  checked(PyList_Append(pointer_, item.get()));
}

Object as_array(std::span<const std::int64_t> numbers) {
  return array_of(std::as_bytes(numbers), "int64");
}

Object as_array(std::span<const std::uint64_t> numbers) {
  return array_of(std::as_bytes(numbers), "uint64");
}

Object as_array(std::span<const std::uint32_t> numbers) {
  return array_of(std::as_bytes(numbers), "uint32");
}

std::vector<std::int64_t> integers_of(const Object& array) {
  const Object packed = from_numpy("asarray")(array, "int64").attribute("tobytes")();
  const std::string_view bytes = packed.as_text();
  std::vector<std::int64_t> numbers(bytes.size() / sizeof(std::int64_t));
  if (!numbers.empty()) std::memcpy(numbers.data(), bytes.data(), bytes.size());
  return numbers;
}

void sleep_until_exit() {
  for (;;) pause();
}

void wait_for_threads_at_exit() {
  pthread_atfork(nullptr, nullptr, [] { threads_without_gil = 0; });
  Py_AtExit([] {
    while (threads_without_gil != 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  });
}

ReleasedGil::ReleasedGil() {
  ++threads_without_gil;
  thread_ = PyEval_SaveThread();
}

ReleasedGil::~ReleasedGil() {
  --threads_without_gil;
  take_gil(thread_);
}

void ReleasedGil::handle_signals() {
  if (!is_main_thread()) {
    if (Py_IsInitialized() == 0) throw Raised();
    return;
  }
  PyEval_RestoreThread(thread_);
  const bool has_raised = PyErr_CheckSignals() != 0;
  thread_ = PyEval_SaveThread();
  if (has_raised) throw Raised();
}

}  // namespace rsvp::python
