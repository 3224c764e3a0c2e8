flawcast_layer(fit USES study LIBRARIES Boost::headers Eigen3::Eigen)
