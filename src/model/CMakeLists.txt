flawcast_layer(model USES random results fracture)
