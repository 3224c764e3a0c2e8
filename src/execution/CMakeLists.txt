flawcast_layer(execution USES base LIBRARIES TBB::tbb)
