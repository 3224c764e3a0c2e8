flawcast_layer(analysis USES study storage)
