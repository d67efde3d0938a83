#include "rsvp/support/lazy_library.hpp"

#include <dlfcn.h>

#include <fmt/format.h>

#include "rsvp/error.hpp"

namespace rsvp::support {

void* load_function(const char* library, const char* name) {
  void* const handle = dlopen(library, RTLD_LAZY);
  void* const function = handle != nullptr ? dlsym(handle, name) : nullptr;
  if (function == nullptr) {
    throw Error(fmt::format("cannot load {}, which rsvp needs: {}", library, dlerror()),
                ErrorKind::installation);
  }
  return function;
}

}  // namespace rsvp::support
