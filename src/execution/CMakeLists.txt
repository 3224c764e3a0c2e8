flawcast_layer(execution USES base LIBRARIES TBB::tbb ${CMAKE_DL_LIBS})
include(${PROJECT_SOURCE_DIR}/cmake/Mpi.cmake)
