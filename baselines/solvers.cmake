# Defines the targets Solver::nauty and Solver::bliss. Few systems give either library a pkg-config
# file, so that is only a hint. CMAKE_PREFIX_PATH finds a copy of your own.
find_package(PkgConfig REQUIRED)

# The other arguments are file names to prefer.
function(rsvp_find_solver name module header)
  pkg_check_modules(hint_${name} QUIET ${module})
  find_path(${name}_HEADERS ${header} HINTS ${hint_${name}_INCLUDE_DIRS} PATH_SUFFIXES ${name})
  find_library(${name}_LIBRARY NAMES ${ARGN} ${name} NAMES_PER_DIR HINTS ${hint_${name}_LIBRARY_DIRS})
  if(NOT ${name}_HEADERS OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "${name} was not found: it needs ${header} and lib${name}. See docs/installing.md.")
  endif()
  add_library(Solver::${name} UNKNOWN IMPORTED)
  set_target_properties(Solver::${name} PROPERTIES
    IMPORTED_LOCATION ${${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES "${${name}_HEADERS};${hint_${name}_INCLUDE_DIRS}")
endfunction()

# The shared library is slow to load, and brings cliquer, which is under the GPL.
rsvp_find_solver(nauty nauty nausparse.h libnauty.a)
# Debian keeps nauty.h apart from the other headers.
find_path(nauty_MAIN_HEADER nauty.h HINTS ${nauty_HEADERS} PATH_SUFFIXES nauty REQUIRED)
target_include_directories(Solver::nauty INTERFACE ${nauty_MAIN_HEADER})

# bliss is under the LGPL: find_library prefers the shared library.
rsvp_find_solver(bliss libbliss-cxx bliss/graph.hh)
# The layout of its classes depends on whether it was built with GMP, which its headers do not say.
file(STRINGS ${bliss_LIBRARY} bliss_calls_gmp REGEX "__gmp" LIMIT_COUNT 1)
if(bliss_calls_gmp)
  target_compile_definitions(Solver::bliss INTERFACE BLISS_USE_GMP)
  target_link_libraries(Solver::bliss INTERFACE PkgConfig::RSVP_GMP)
endif()
