# Defines a macro that names a shared library for rsvp/support/lazy_library.hpp. The target still
# links the library, which gives it a search path, and the linker drops it as unused. A wheel's
# libraries are linked as usual, since auditwheel finds and renames only those.
function(rsvp_load_lazily target macro library)
  get_target_property(path ${library} LOCATION)
  set(name "")
  if(CMAKE_OBJDUMP AND NOT SKBUILD)
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${path} OUTPUT_VARIABLE header ERROR_QUIET)
    if(header MATCHES "SONAME +([^\n]+)")
      set(name ${CMAKE_MATCH_1})
      set_property(GLOBAL APPEND PROPERTY RSVP_LAZY_LIBRARIES ${path})
    endif()
  endif()
  target_compile_definitions(${target} PRIVATE ${macro}="${name}")
endfunction()
