find_package(Boost 1.74 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt 8 REQUIRED)
find_package(HDF5 1.10.7 REQUIRED COMPONENTS C HL)
find_package(nlohmann_json 3.4 REQUIRED)
# oneTBB, which RHEL 9 lacks: its TBB is of 2020.
find_package(TBB 2021 REQUIRED)
find_package(tomlplusplus 3 REQUIRED)

# Eigen would otherwise size its blocks by this processor's caches, and so add in another order on another.
# Its functions are inline, so every source that uses it needs this.
set_property(TARGET Eigen3::Eigen APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS EIGEN_NO_CPUID=)

include(${CMAKE_CURRENT_LIST_DIR}/Mpi.cmake)
