flawcast_layer(text USES base)
