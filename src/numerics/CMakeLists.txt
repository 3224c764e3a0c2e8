flawcast_layer(numerics USES base LIBRARIES hwy::hwy)
