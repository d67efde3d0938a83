find_package(hwy REQUIRED)
include(solvers.cmake)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rsvp-baselines STATIC ${sources})
target_link_libraries(rsvp-baselines PUBLIC rsvp PRIVATE hwy::hwy Solver::nauty Solver::bliss)
# nauty's macros must not reach the other files.
rsvp_compile_in_batches(rsvp-baselines nauty.cpp traces.cpp)
target_compile_definitions(rsvp-baselines PRIVATE ${RSVP_VECTOR_TARGETS})

if(RSVP_TESTS)
  rsvp_add_tests(baselines-tests rsvp-baselines rsvp-datasets hwy::hwy Solver::bliss)
  target_compile_definitions(baselines-tests PRIVATE ${RSVP_VECTOR_TARGETS})
  rsvp_test_with_assertions(baselines-tests rsvp-baselines)
endif()
