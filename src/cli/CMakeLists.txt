flawcast_layer(cli USES api LIBRARIES CLI11::CLI11)
