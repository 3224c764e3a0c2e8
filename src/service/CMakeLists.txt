flawcast_layer(service USES estimate LIBRARIES Boost::headers)
