# The compiler and the libraries of `make wheel`. docs/installing.md says what the wheel promises.
channels: [conda-forge, nodefaults]
dependencies:
  - gxx_linux-64=14
  - sysroot_linux-64=2.28
  - pkg-config
  - cmake
  - ninja
  - python=3.10
  - pip
  - patchelf
  - nauty=2.9.3
  - bliss=0.77
  - cli11=2
  - expat=2
  - fmt=12
  - gmp=6
  - libhwy=1.4
  - libiconv=1
  - libutf8proc=2
  - nlohmann_json=3
  - openssl=3
  - uchardet=0.0.8
  - xxhash=0.8
  - zlib=1
  # The other builds of libarchive link LZO, which is under the GPL.
  - libarchive=3.8.*=lgpl*
  # The other builds of libxml2, and later ones of libcurl, bring 40 MB of ICU.
  - libxml2-16=2.15.4=hbdfff7e_*
  - libcurl=8.21.0=hcf29cc6_*
  # Later builds need a newer C++ runtime than systems with glibc 2.28 have.
  - tbb-devel=2021.6.0
