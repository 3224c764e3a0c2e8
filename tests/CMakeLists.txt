find_package(Catch2 REQUIRED)

add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support INTERFACE Catch2::Catch2WithMain Boost::headers fmt::fmt)
target_compile_definitions(test_support INTERFACE FLAWCAST_CATCH_MAJOR=${Catch2_VERSION_MAJOR})
# The time goes in the library, so optimising the tests would only lengthen the build.
target_compile_options(test_support INTERFACE -O0)

# One program for each layer, run from the project's root so that it finds configs/ and its fixtures.
foreach(layer IN LISTS FLAWCAST_LAYERS)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(test_${layer} ${sources})
    target_link_libraries(test_${layer} PRIVATE flawcast_${layer} test_support)
    add_test(NAME ${layer} COMMAND test_${layer} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endforeach()

if(TARGET flawcast_kernels_avx2)
  flawcast_kernels(eight_lanes 8 -mavx2 -mfma)
  target_link_libraries(test_numerics PRIVATE flawcast_kernels_eight_lanes)
endif()

# End-to-end tests drive the program as a user does. The distribution's Python comes first: it has h5py.
find_program(FLAWCAST_PYTHON python3 HINTS /usr/bin)
file(GLOB scripts CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE "test_" "end_to_end." name ${name})
  add_test(NAME ${name} COMMAND ${FLAWCAST_PYTHON} -B -m pytest -q -p no:cacheprovider ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT FLAWCAST=${PROJECT_BINARY_DIR}/flawcast)
endforeach()

if(FLAWCAST_PYTHON_PACKAGE)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

add_test(NAME verification COMMAND ${FLAWCAST_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/verification/verify.py)
set_tests_properties(verification PROPERTIES ENVIRONMENT FLAWCAST=${PROJECT_BINARY_DIR}/flawcast)
