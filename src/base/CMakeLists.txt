flawcast_layer(base)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS FLAWCAST_VERSION="${PROJECT_VERSION}"
                                                   SKIP_UNITY_BUILD_INCLUSION ON)
