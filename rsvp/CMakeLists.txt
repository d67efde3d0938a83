include(cmake/dependencies.cmake)
pkg_check_modules(RSVP_XXHASH REQUIRED libxxhash)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/rsvp/tests/[^/]*$")
add_library(rsvp STATIC ${sources})
rsvp_compile_in_batches(rsvp)
add_library(rsvp::rsvp ALIAS rsvp)
rsvp_allow_in_modules(rsvp)
target_compile_features(rsvp PUBLIC cxx_std_20)
target_include_directories(rsvp
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${RSVP_XXHASH_INCLUDE_DIRS})
target_link_libraries(rsvp
  PUBLIC PkgConfig::RSVP_GMP
  PRIVATE EXPAT::EXPAT fmt::fmt hwy::hwy Iconv::Iconv LibArchive::LibArchive TBB::tbb ZLIB::ZLIB
          PkgConfig::RSVP_TEXT ${CMAKE_DL_LIBS})
rsvp_load_lazily(rsvp RSVP_LIBARCHIVE LibArchive::LibArchive)

# Distributions add this function to older versions, so the version number does not tell.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${EXPAT_INCLUDE_DIRS}/expat.h)
file(STRINGS ${EXPAT_INCLUDE_DIRS}/expat.h has_64_bit_lines REGEX XML_GetCurrentLineNumber64)
if(has_64_bit_lines)
  target_compile_definitions(rsvp PRIVATE RSVP_EXPAT_HAS_64_BIT_LINES)
endif()

# The kernels keep vectors in arrays, which SVE's sizeless types do not allow; ARM64 uses NEON.
set(vector_targets HWY_WANT_AVX3_DL
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
target_compile_definitions(rsvp PRIVATE ${vector_targets})
set(RSVP_VECTOR_TARGETS ${vector_targets} PARENT_SCOPE)

if(RSVP_TESTS)
  # The tests of rsvp-plus and proofs take their hard graphs from the constructions.
  rsvp_add_tests(rsvp-tests rsvp-datasets rsvp-solvers fmt::fmt hwy::hwy LibArchive::LibArchive)
  target_compile_definitions(rsvp-tests PRIVATE ${vector_targets})
  rsvp_test_with_assertions(rsvp-tests rsvp)
  # Built here so that the compiler and clang-tidy see it in every build.
  add_library(rsvp-fuzz-entry OBJECT tests/fuzz_readers.cpp)
  target_link_libraries(rsvp-fuzz-entry PRIVATE rsvp)
endif()

if(RSVP_FUZZ)
  target_compile_options(rsvp PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(rsvp-fuzz tests/fuzz_readers.cpp)
  target_link_libraries(rsvp-fuzz PRIVATE rsvp)
  target_link_options(rsvp-fuzz PRIVATE -fsanitize=fuzzer)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rsvp)
  install(TARGETS rsvp EXPORT rsvp-targets)
  install(EXPORT rsvp-targets NAMESPACE rsvp:: DESTINATION ${package_dir})
  install(FILES context.hpp decide.hpp digest.hpp error.hpp mix.hpp plus.hpp proof.hpp
                reference.hpp refined.hpp rsvp.hpp symmetries.hpp verdict.hpp
          DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rsvp)
  install(FILES graph/format.hpp graph/graph.hpp graph/labelled.hpp graph/read.hpp
                graph/refinement.hpp graph/what_counts.hpp graph/write.hpp
          DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rsvp/graph)
  write_basic_package_version_file(rsvp-config-version.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES cmake/dependencies.cmake cmake/rsvp-config.cmake
                ${CMAKE_CURRENT_BINARY_DIR}/rsvp-config-version.cmake
          DESTINATION ${package_dir})
endif()
