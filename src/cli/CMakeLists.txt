flawcast_layer(cli USES api LIBRARIES CLI11::CLI11 nlohmann_json::nlohmann_json)
# Parsing arguments takes no time, and optimising the parser's templates takes long.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(flawcast main.cpp)
target_link_libraries(flawcast PRIVATE flawcast_cli)
set_target_properties(flawcast PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
