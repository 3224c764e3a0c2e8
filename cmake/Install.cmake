include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The one library that other projects link. It holds every layer, and exports only the public API.
add_library(flawcast_library SHARED $<TARGET_OBJECTS:flawcast_api>)
add_library(flawcast::flawcast ALIAS flawcast_library)
target_link_libraries(flawcast_library PRIVATE flawcast_api)
target_compile_features(flawcast_library PUBLIC cxx_std_20)
target_include_directories(flawcast_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_options(flawcast_library PRIVATE LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
# The public structs may gain members in a minor release, so each has a library name of its own.
set_target_properties(flawcast_library PROPERTIES
  OUTPUT_NAME flawcast
  EXPORT_NAME flawcast
  LINKER_LANGUAGE CXX
  LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/exports.map
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
# Dependencies outside the system's folders, as on a cluster, must still be found after installation.
set_target_properties(flawcast flawcast_library PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/flawcast)
install(TARGETS flawcast)
install(TARGETS flawcast_library EXPORT flawcast)
install(EXPORT flawcast NAMESPACE flawcast:: FILE flawcast-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(flawcast-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/flawcast-config-version.cmake DESTINATION ${package_folder})
install(DIRECTORY include/flawcast TYPE INCLUDE)

install(DIRECTORY configs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/flawcast/examples USE_SOURCE_PERMISSIONS)
install(DIRECTORY docs TYPE DOC PATTERN flawcast.1 EXCLUDE)
install(FILES README.md TYPE DOC OPTIONAL)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES docs/flawcast.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES src/cli/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME flawcast)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Flawcast project" CACHE STRING "The maintainer that the package names")
  set(CPACK_PACKAGE_DESCRIPTION "Estimates the probability that a cracked plate, pipe or vessel fails, now and
over a service life. The package holds the program, the C++ library and examples.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin, hdf5-tools, python3-h5py")
  include(CPack)
endif()
