flawcast_layer(service USES estimate LIBRARIES Eigen3::Eigen)
