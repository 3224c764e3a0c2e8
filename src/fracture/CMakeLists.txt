flawcast_layer(fracture USES text numerics LIBRARIES Boost::headers)
