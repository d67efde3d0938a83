#pragma once

/// libarchive, libcurl and OpenSSL bring dozens of other libraries with them, which take longer to
/// load than a small command takes to run. So they are loaded when one of their functions is
/// called.
namespace rsvp::support {

/// Throws Error if the shared library or its function is missing.
void* load_function(const char* library, const char* name);

}  // namespace rsvp::support

/// A pointer to the function. `library` is a literal from rsvp/cmake/lazy.cmake: the name of a
/// shared library, or "" if the library is linked as usual.
#define RSVP_LAZY(library, function)                                                \
  (sizeof(library) == sizeof("") ? &(function) : [] {                               \
    static void* const loaded = ::rsvp::support::load_function(library, #function); \
    return reinterpret_cast<decltype(&(function))>(loaded);                         \
  }())
