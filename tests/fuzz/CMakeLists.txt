add_executable(fuzz main.cpp targets.cpp)
target_link_libraries(fuzz PRIVATE fontkiln::engine fontkiln_libraries)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
fontkiln_warnings(fuzz)
