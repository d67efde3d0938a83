find_package(CLI11 REQUIRED)
find_package(hwy REQUIRED)

# Python's module has the registry of methods too.
file(GLOB sources CONFIGURE_DEPENDS jobs/*.cpp methods/*.cpp)
add_library(rsvp-methods STATIC ${sources})
rsvp_compile_in_batches(rsvp-methods)
rsvp_allow_in_modules(rsvp-methods)
target_link_libraries(rsvp-methods PUBLIC rsvp-baselines)

file(GLOB sources CONFIGURE_DEPENDS outside/*.cpp results/*.cpp classes/*.cpp report/*.cpp run/*.cpp)
add_library(rsvp-harness STATIC ${sources})
rsvp_embed(harness harness/results/embedded.hpp ${PROJECT_SOURCE_DIR}/results/paper.json
           ${CMAKE_CURRENT_SOURCE_DIR}/report/plot.css ${CMAKE_CURRENT_SOURCE_DIR}/report/report.css)
rsvp_compile_in_batches(rsvp-harness embedded.cpp)
target_link_libraries(rsvp-harness PUBLIC rsvp-methods rsvp-solvers rsvp-datasets)

execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE commit
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT commit OR NOT EXISTS ${PROJECT_SOURCE_DIR}/.git)
  set(commit unknown)
endif()
set_property(SOURCE jobs/version.cpp PROPERTY COMPILE_DEFINITIONS
             RSVP_VERSION="${PROJECT_VERSION}"
             RSVP_COMMIT="${commit}"
             RSVP_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(rsvp-program ${sources})
rsvp_compile_in_batches(rsvp-program parser.cpp highway_targets.cpp)
set_target_properties(rsvp-program PROPERTIES OUTPUT_NAME rsvp)
target_link_libraries(rsvp-program PRIVATE rsvp-harness CLI11::CLI11 hwy::hwy)
target_link_options(rsvp-program PRIVATE LINKER:--as-needed)
# The time goes in the library and the baselines: more optimisation here only slows the build. With
# less, runs of many small pairs take a sixth longer.
foreach(part rsvp-methods rsvp-harness rsvp-program)
  target_compile_options(${part} PRIVATE -O1 -UNDEBUG)
endforeach()
set_property(SOURCE cli/parser.cpp PROPERTY COMPILE_OPTIONS -Og)

if(RSVP_TESTS)
  find_package(benchmark REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS bench/*.cpp)
  add_executable(rsvp-bench ${sources})
  target_link_libraries(rsvp-bench PRIVATE rsvp-harness benchmark::benchmark)
  rsvp_compile_in_batches(rsvp-bench yardsticks.cpp)
  target_compile_options(rsvp-bench PRIVATE -O1)
  # The yardsticks are optimised as the library is. Their alignment is fixed, because where the
  # linker puts the BFS loop can change its time by 45%.
  set_property(SOURCE bench/yardsticks.cpp PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>
               -falign-functions=64)

  rsvp_add_tests(harness-tests rsvp-harness rsvp-test-server)
  foreach(user rsvp-bench harness-tests)
    target_compile_definitions(${user} PRIVATE RSVP_PROGRAM="$<TARGET_FILE:rsvp-program>")
    add_dependencies(${user} rsvp-program)
  endforeach()
endif()

install(TARGETS rsvp-program)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/results/schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/rsvp)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})
set(completion ${CMAKE_CURRENT_BINARY_DIR}/completion.bash)
install(CODE "execute_process(COMMAND \"$<TARGET_FILE:rsvp-program>\" completion
                              OUTPUT_FILE \"${completion}\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${completion} RENAME rsvp
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rsvp developers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "ca-certificates, nauty")
# dpkg-shlibdeps cannot see the libraries that are loaded on first use.
get_property(lazy_libraries GLOBAL PROPERTY RSVP_LAZY_LIBRARIES)
foreach(library ${lazy_libraries})
  file(REAL_PATH ${library} library)
  execute_process(COMMAND dpkg-query --search ${library} OUTPUT_VARIABLE owner ERROR_QUIET)
  if(owner MATCHES "^([^: ]+):")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${CMAKE_MATCH_1}")
  endif()
endforeach()
# For programs that link the library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libarchive-dev, libexpat1-dev, libfmt-dev, libgmp-dev, libhwy-dev, libtbb-dev, libuchardet-dev, libutf8proc-dev, pkgconf, zlib1g-dev")
set(CPACK_STRIP_FILES ON)
include(CPack)
