add_executable(fuzz main.cpp targets.cpp)
target_link_libraries(fuzz PRIVATE fontkiln::engine)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
fontkiln_warnings(fuzz)
