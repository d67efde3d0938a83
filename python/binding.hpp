#pragma once

#include <array>
#include <type_traits>

#include "python/drafts.hpp"

/// Makes C++ functions callable from Python, by converting their arguments, results and exceptions.
namespace rsvp::python {

/// Adds the types `Error`, `UsageError` and `Graph` to the module. The tables must last for ever.
void add_types(const Object& module, PyMethodDef* graph_methods, PyGetSetDef* graph_properties);

/// Sets Python's exception from the C++ exception that is being handled.
void raise_current_exception() noexcept;

/// The graph in an `rsvp._core.Graph`. Raises TypeError for any other object.
const InputGraph& graph_in(const Object& object);

Object to_python(InputGraph&& graph);
Object to_python(std::vector<InputGraph>&& graphs);
Object to_python(Finished&& finished);
Object to_python(std::optional<Finished>&& finished);
inline Object to_python(Object object) {
  return object;
}

template <class Parameter>
decltype(auto) from_python(const Object& argument) {
  if constexpr (std::same_as<Parameter, InputGraph>) {
    return graph_in(argument);
  } else if constexpr (std::same_as<Parameter, std::string_view>) {
    return argument.as_text();
  } else {
    return argument;
  }
}

template <class Result, class... Parameters>
PyObject* call(Result (*function)(Parameters...), std::span<PyObject* const> given) noexcept {
  try {
    if (given.size() != sizeof...(Parameters))
      return PyErr_Format(PyExc_TypeError, "expected %zu arguments", sizeof...(Parameters));
    return [&]<std::size_t... Place>(std::index_sequence<Place...>) {
      return to_python(
                 function(from_python<std::decay_t<Parameters>>(Object::sharing(given[Place]))...))
          .release();
    }
    (std::index_sequence_for<Parameters...>());
  } catch (const abi::__forced_unwind&) {
    sleep_until_exit();
  } catch (...) {
    raise_current_exception();
    return nullptr;
  }
}

/// A row of a table of functions. A method's function takes the graph first.
template <auto Function, bool IsMethod = false>
PyMethodDef function_named(const char* name) {
  const PyCFunction entry = [](PyObject* self, PyObject* arguments) {
    std::array<PyObject*, 8> given{self};
    std::size_t count = IsMethod ? 1 : 0;
    for (Py_ssize_t place = 0; place < PyTuple_Size(arguments) && count < given.size(); ++place)
      given[count++] = PyTuple_GetItem(arguments, place);
    return call(Function, std::span(given).first(count));
  };
  return {name, entry, METH_VARARGS, nullptr};
}

template <auto Function>
PyMethodDef method_named(const char* name) {
  return function_named<Function, true>(name);
}

template <auto Function>
PyGetSetDef property_named(const char* name) {
  return {name, [](PyObject* self, void* /*closure*/) { return call(Function, {&self, 1}); }};
}

}  // namespace rsvp::python
