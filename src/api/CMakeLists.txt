flawcast_layer(api USES analysis fit report)
