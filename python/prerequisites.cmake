# pip installs no system packages, and shows little of a failed build. So this names all that are
# missing at once, before any one of them can fail.
set(missing)
foreach(need
    nausparse.h=libnauty-dev bliss/graph.hh=libbliss-dev nlohmann/json.hpp=nlohmann-json3-dev
    curl/curl.h=libcurl4-openssl-dev CLI/CLI.hpp=libcli11-dev fmt/format.h=libfmt-dev
    archive.h=libarchive-dev zlib.h=zlib1g-dev expat.h=libexpat1-dev openssl/evp.h=libssl-dev
    gmpxx.h=libgmp-dev xxhash.h=libxxhash-dev hwy/highway.h=libhwy-dev oneapi/tbb.h=libtbb-dev
    uchardet/uchardet.h=libuchardet-dev utf8proc.h=libutf8proc-dev)
  string(REPLACE "=" ";" need ${need})
  list(GET need 0 header)
  list(GET need 1 package)
  unset(folder)
  find_path(folder ${header} PATH_SUFFIXES nauty NO_CACHE)
  if(NOT folder)
    list(APPEND missing ${package})
  endif()
endforeach()

find_package(PkgConfig QUIET)
if(NOT PKG_CONFIG_FOUND)
  list(APPEND missing pkgconf)
endif()
find_program(RSVP_GENG NAMES nauty-geng geng NAMES_PER_DIR)
if(NOT RSVP_GENG)
  list(APPEND missing nauty)
endif()
find_package(Python QUIET COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(NOT Python_FOUND)
  list(APPEND missing python3-dev)
endif()

if(missing)
  if(EXISTS /etc/os-release)
    file(STRINGS /etc/os-release has_older_name REGEX "^VERSION_CODENAME=(bookworm|jammy)")
  endif()
  if(has_older_name)
    list(TRANSFORM missing REPLACE libnauty-dev libnauty2-dev)
  endif()
  list(JOIN missing " " missing)
  message(FATAL_ERROR "System packages are missing. On Debian and Ubuntu:\n"
                      "  sudo apt install ${missing}\n"
                      "Without root, take them from conda-forge (see docs/installing.md), or install "
                      "a wheel that `make wheel` built on another machine.")
endif()
