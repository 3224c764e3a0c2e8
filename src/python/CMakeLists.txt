find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

flawcast_layer(python USES api LIBRARIES pybind11::module)
# The binding only hands calls on, and optimising its templates takes long.
target_compile_options(flawcast_python PRIVATE -O1 -fvisibility=hidden)

# The module exports its entry point alone, so that nothing in it can clash with another package's copy.
Python_add_library(flawcast_module MODULE WITH_SOABI $<TARGET_OBJECTS:flawcast_python>)
target_link_libraries(flawcast_module PRIVATE flawcast_api)
target_link_options(flawcast_module PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set(package ${PROJECT_BINARY_DIR}/python/flawcast)
set_target_properties(flawcast_module PROPERTIES
  OUTPUT_NAME _core
  LINKER_LANGUAGE CXX
  LIBRARY_OUTPUT_DIRECTORY ${package})

if(SKBUILD)
  set_target_properties(flawcast flawcast_module PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS flawcast_module DESTINATION flawcast)
  install(TARGETS flawcast DESTINATION flawcast/bin)
else()
  # With PYTHONPATH=build/python, the package is used where it stands.
  add_dependencies(flawcast_module flawcast)
  file(GLOB modules CONFIGURE_DEPENDS flawcast/*.py flawcast/*.pyi flawcast/py.typed)
  file(MAKE_DIRECTORY ${package}/bin)
  file(CREATE_LINK ../../../flawcast ${package}/bin/flawcast SYMBOLIC)
  foreach(path IN LISTS modules)
    get_filename_component(name ${path} NAME)
    file(CREATE_LINK ${path} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
