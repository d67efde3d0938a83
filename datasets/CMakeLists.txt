find_package(CURL 7.66 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp constructions/*.cpp)
file(GLOB catalog CONFIGURE_DEPENDS catalog/*.json)
add_library(rsvp-datasets STATIC ${sources})
rsvp_embed(datasets datasets/embedded.hpp ${catalog})
rsvp_compile_in_batches(rsvp-datasets embedded.cpp)
target_link_libraries(rsvp-datasets
  PUBLIC rsvp fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE CURL::libcurl OpenSSL::Crypto Threads::Threads)
rsvp_load_lazily(rsvp-datasets RSVP_LIBCURL CURL::libcurl)
rsvp_load_lazily(rsvp-datasets RSVP_LIBCRYPTO OpenSSL::Crypto)
# These read files and build small graphs: full optimisation only slows the build.
target_compile_options(rsvp-datasets PRIVATE -O1 -UNDEBUG)
install(FILES ${catalog} DESTINATION ${CMAKE_INSTALL_DATADIR}/rsvp/catalog)

if(RSVP_TESTS)
  find_package(LibArchive REQUIRED)
  # Debian compiles cpp-httplib and describes it to pkg-config. Elsewhere it is one header.
  add_library(rsvp-test-server INTERFACE)
  pkg_check_modules(HTTPLIB QUIET IMPORTED_TARGET GLOBAL cpp-httplib)
  if(HTTPLIB_FOUND)
    target_link_libraries(rsvp-test-server INTERFACE PkgConfig::HTTPLIB)
  else()
    find_path(HTTPLIB_FOLDER httplib.h REQUIRED)
    target_include_directories(rsvp-test-server SYSTEM INTERFACE ${HTTPLIB_FOLDER})
  endif()
  rsvp_add_tests(datasets-tests rsvp-datasets rsvp-solvers rsvp-test-server
                 LibArchive::LibArchive ${CMAKE_DL_LIBS})
endif()
