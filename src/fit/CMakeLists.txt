flawcast_layer(fit USES study LIBRARIES Boost::headers)
