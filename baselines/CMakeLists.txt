find_package(hwy REQUIRED)
include(solvers.cmake)

# The solvers stand apart, since Python's module takes the rest without them.
set(adapters bliss.cpp nauty.cpp solvers.cpp traces.cpp)
add_library(rsvp-solvers STATIC ${adapters})
target_link_libraries(rsvp-solvers PUBLIC rsvp-baselines PRIVATE Solver::nauty Solver::bliss)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources ${adapters})
list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
add_library(rsvp-baselines STATIC ${sources})
target_link_libraries(rsvp-baselines PUBLIC rsvp PRIVATE hwy::hwy)
rsvp_compile_in_batches(rsvp-baselines)
rsvp_allow_in_modules(rsvp-baselines)
target_compile_definitions(rsvp-baselines PRIVATE ${RSVP_VECTOR_TARGETS})

if(RSVP_TESTS)
  rsvp_add_tests(baselines-tests rsvp-solvers rsvp-datasets hwy::hwy Solver::bliss)
  target_compile_definitions(baselines-tests PRIVATE ${RSVP_VECTOR_TARGETS})
  rsvp_test_with_assertions(baselines-tests rsvp-baselines)
endif()
