flawcast_layer(random USES numerics LIBRARIES Boost::headers)
