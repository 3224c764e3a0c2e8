# The CMake files that some distributions ship with libzip fail unless its programs are installed too.
find_path(LIBZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(LIBZIP_LIBRARY zip REQUIRED)
find_package(pugixml 1.11 REQUIRED)

flawcast_layer(text USES base LIBRARIES ${LIBZIP_LIBRARY} pugixml::pugixml)
target_include_directories(flawcast_text SYSTEM PRIVATE ${LIBZIP_INCLUDE_DIR})
