flawcast_layer(study USES text service LIBRARIES tomlplusplus::tomlplusplus)
