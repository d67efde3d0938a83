find_package(fmt REQUIRED)

# One module serves every Python from 3.10. A free-threaded Python has no stable ABI to build for.
if(SKBUILD_SABI_COMPONENT)
  set(stable_abi USE_SABI 3.10)
endif()
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
python_add_library(_core MODULE WITH_SOABI ${stable_abi} ${sources})
set_target_properties(_core PROPERTIES CXX_VISIBILITY_PRESET hidden)
rsvp_compile_in_batches(_core)
target_link_libraries(_core PRIVATE rsvp-methods fmt::fmt)
target_compile_options(_core PRIVATE -O2)

# Libraries outside the system's folders, as in a conda environment, must still be found.
set_target_properties(_core rsvp-program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
file(REAL_PATH ${RSVP_GENG} geng)
install(TARGETS _core LIBRARY DESTINATION rsvp COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS rsvp-program RUNTIME DESTINATION rsvp/bin COMPONENT python EXCLUDE_FROM_ALL)
install(FILES rsvp_command.py rsvp_networkx.py DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
install(PROGRAMS ${geng} RENAME nauty-geng DESTINATION rsvp/bin COMPONENT python EXCLUDE_FROM_ALL)
