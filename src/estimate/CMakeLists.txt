flawcast_layer(estimate USES model execution LIBRARIES Boost::headers Eigen3::Eigen)
