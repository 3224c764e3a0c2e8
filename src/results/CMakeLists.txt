flawcast_layer(results USES base)
