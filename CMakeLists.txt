cmake_minimum_required(VERSION 3.22)
project(flawcast VERSION 1.1.0 DESCRIPTION "Monte Carlo fracture reliability" LANGUAGES C CXX)

option(FLAWCAST_TESTS "Build the tests" ON)
option(FLAWCAST_PYTHON_PACKAGE "Build the Python package, as pip and tools/test do" OFF)
option(FLAWCAST_BENCHMARKS "Build the C++ peer of the benchmarks" OFF)
option(FLAWCAST_FUZZ "Build the libFuzzer harnesses, as tools/fuzz does" OFF)
option(FLAWCAST_WERROR "Treat compiler warnings as errors" OFF)
option(FLAWCAST_CONTRACTS "Check the contracts of src/base/contract.hpp, as tools/sanitise does" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layer.cmake)

# A layer may use only those named before it.
set(FLAWCAST_LAYERS base text numerics random results thermal fracture model execution estimate service
                    study fit storage analysis runs report api cli)
foreach(layer IN LISTS FLAWCAST_LAYERS)
  add_subdirectory(src/${layer})
endforeach()

if(FLAWCAST_PYTHON_PACKAGE)
  # The distribution's Python comes first, since the tests need its packages. pip names its own.
  find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
  add_subdirectory(src/python)
endif()

# A wheel holds the Python package alone.
if(NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

if(FLAWCAST_TESTS OR FLAWCAST_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(FLAWCAST_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(FLAWCAST_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
