flawcast_layer(thermal USES base)
