flawcast_layer(fracture USES text numerics LIBRARIES Boost::headers)

file(GLOB tables CONFIGURE_DEPENDS data/*.csv)
flawcast_embed(fracture data_files ${tables})
