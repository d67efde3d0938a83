#include "python/binding.hpp"

#include <cassert>

#include "rsvp/error.hpp"

namespace rsvp::python {
namespace {

struct GraphObject {
  PyObject head;
  InputGraph* graph;
};

// The types are kept until the process ends.
PyObject* error_type = nullptr;
PyObject* usage_error_type = nullptr;
PyTypeObject* graph_type = nullptr;

void free_graph(PyObject* self) {
  delete reinterpret_cast<GraphObject*>(self)->graph;
  PyObject_Free(self);
  Py_DecRef(reinterpret_cast<PyObject*>(graph_type));
}

void raise(PyObject* type, std::string_view message) {
  PyObject* const text =
      PyUnicode_DecodeUTF8(message.data(), static_cast<Py_ssize_t>(message.size()), "replace");
  if (text != nullptr) PyErr_SetObject(type, text);
  Py_DecRef(text);
}

}  // namespace

void add_types(const Object& module, PyMethodDef* graph_methods, PyGetSetDef* graph_properties) {
  const auto add = [&](const char* name, PyObject* type) {
    if (PyModule_AddObjectRef(module.get(), name, type) != 0) throw Raised();
    return type;
  };
  error_type = add("Error", PyErr_NewException("rsvp._core.Error", PyExc_ValueError, nullptr));
  usage_error_type =
      add("UsageError", PyErr_NewException("rsvp._core.UsageError", error_type, nullptr));
  PyType_Slot slots[] = {{Py_tp_dealloc, reinterpret_cast<void*>(free_graph)},
                         {Py_tp_methods, graph_methods},
                         {Py_tp_getset, graph_properties},
                         {}};
  PyType_Spec specification{.name = "rsvp._core.Graph",
                            .basicsize = sizeof(GraphObject),
                            .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION,
                            .slots = slots};
  graph_type = reinterpret_cast<PyTypeObject*>(add("Graph", PyType_FromSpec(&specification)));
}

void raise_current_exception() noexcept {
  try {
    throw;
  } catch (const Raised&) {
    assert(PyErr_Occurred() != nullptr);
  } catch (const Error& error) {
    raise(error.kind() == ErrorKind::usage ? usage_error_type : error_type, error.what());
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    raise(PyExc_RuntimeError, error.what());
  } catch (...) {
    raise(PyExc_RuntimeError, "an unknown C++ exception");
  }
}

const InputGraph& graph_in(const Object& object) {
  if (Py_TYPE(object.get()) == graph_type)
    return *reinterpret_cast<const GraphObject*>(object.get())->graph;
  raise(PyExc_TypeError, "expected an rsvp._core.Graph");
  throw Raised();
}

Object to_python(InputGraph&& graph) {
  Object object = Object::taking(PyType_GenericAlloc(graph_type, 0));
  reinterpret_cast<GraphObject*>(object.get())->graph = new InputGraph(std::move(graph));
  return object;
}

Object to_python(std::optional<Finished>&& finished) {
  return finished ? to_python(std::move(*finished)) : Object::none();
}

Object to_python(std::vector<InputGraph>&& graphs) {
  std::vector<Object> objects;
  objects.reserve(graphs.size());
  for (InputGraph& graph : graphs) objects.push_back(to_python(std::move(graph)));
  return objects;
}

Object to_python(Finished&& finished) {
  return Object::tuple(to_python(std::move(finished.first)), finished.second);
}

}  // namespace rsvp::python
