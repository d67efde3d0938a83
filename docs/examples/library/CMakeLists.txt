cmake_minimum_required(VERSION 3.21)
project(example LANGUAGES CXX)

if(RSVP_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(rsvp GIT_REPOSITORY ${RSVP_GIT_URL} GIT_TAG ${RSVP_GIT_TAG})
  FetchContent_MakeAvailable(rsvp)
else()
  find_package(rsvp REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE rsvp::rsvp)

add_executable(variant variant.cpp)
target_link_libraries(variant PRIVATE rsvp::rsvp)
