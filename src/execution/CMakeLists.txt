flawcast_layer(execution USES base LIBRARIES TBB::tbb flawcast_mpi ${CMAKE_DL_LIBS})
