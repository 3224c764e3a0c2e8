add_executable(tie_plate_scalar tie_plate_scalar.cpp)
target_link_libraries(tie_plate_scalar PRIVATE Boost::headers fmt::fmt)
set_target_properties(tie_plate_scalar PROPERTIES UNITY_BUILD OFF)
