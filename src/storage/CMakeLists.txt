flawcast_layer(storage USES results text LIBRARIES hdf5::hdf5 hdf5::hdf5_hl nlohmann_json::nlohmann_json)
