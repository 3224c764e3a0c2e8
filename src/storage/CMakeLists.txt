flawcast_layer(storage USES results text LIBRARIES flawcast_hdf5 nlohmann_json::nlohmann_json)
