flawcast_layer(api USES runs fit report)

file(GLOB_RECURSE examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/configs/*)
list(FILTER examples INCLUDE REGEX "\\.(toml|csv|xlsx|sbatch|sh)$")
flawcast_embed(api example_files ${examples})
