flawcast_layer(runs USES analysis storage)
