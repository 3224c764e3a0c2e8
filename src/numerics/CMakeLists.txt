flawcast_layer(numerics USES base)

# flawcast_kernels(NAME LANES FLAG...)
# The kernels are one source, compiled for each instruction set into a namespace of its own.
function(flawcast_kernels name lanes)
  add_library(flawcast_kernels_${name} OBJECT ${PROJECT_SOURCE_DIR}/src/numerics/kernels/kernels.cxx)
  set_target_properties(flawcast_kernels_${name} PROPERTIES UNITY_BUILD OFF)
  target_include_directories(flawcast_kernels_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(flawcast_kernels_${name} PRIVATE FLAWCAST_ISA=${name} FLAWCAST_LANES=${lanes})
  target_compile_options(flawcast_kernels_${name} PRIVATE -Wno-psabi ${ARGN})
endfunction()

flawcast_kernels(portable 2)
target_sources(flawcast_numerics PRIVATE $<TARGET_OBJECTS:flawcast_kernels_portable>)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  flawcast_kernels(avx2 4 -mavx2 -mfma)
  flawcast_kernels(avx512 8 -mavx2 -mfma -mavx512f -mavx512dq -mavx512vl -mavx512bw)
  target_sources(flawcast_numerics PRIVATE $<TARGET_OBJECTS:flawcast_kernels_avx2>
                                           $<TARGET_OBJECTS:flawcast_kernels_avx512>)
endif()
