# A file that has been edited leaves its unit for good, so that its next edit compiles quickly.
if(EXISTS ${PROJECT_SOURCE_DIR}/.git)
  execute_process(COMMAND git ls-files --modified *.cpp WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                  OUTPUT_VARIABLE modified ERROR_QUIET)
  string(REGEX MATCHALL "[^\n]+" modified "${modified}")
  list(TRANSFORM modified PREPEND ${PROJECT_SOURCE_DIR}/)
  list(APPEND modified ${RSVP_EDITED})
  list(REMOVE_DUPLICATES modified)
  set(RSVP_EDITED "${modified}" CACHE INTERNAL "The sources that have been edited")
endif()

# Compiles a target's sources as one unit for each folder. Most of a file's compile time goes in
# headers and templates that its neighbours use too. The price is that the private names of one
# folder's files must differ. The other arguments are files to compile alone.
function(rsvp_compile_in_batches target)
  if(NOT RSVP_BATCHES)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source FILENAME name)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    # Highway compiles a kernel by including its file once for each instruction set.
    file(STRINGS ${source} includes_itself REGEX "hwy/foreach_target.h")
    if(NOT includes_itself AND NOT name IN_LIST ARGN AND NOT source IN_LIST RSVP_EDITED)
      set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${folder})
    endif()
  endforeach()
endfunction()
