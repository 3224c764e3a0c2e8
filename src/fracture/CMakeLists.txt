flawcast_layer(fracture USES text numerics thermal LIBRARIES Boost::headers)

file(GLOB tables CONFIGURE_DEPENDS data/*.csv)
flawcast_embed(fracture data_files ${tables})
