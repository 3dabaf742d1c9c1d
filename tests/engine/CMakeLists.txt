find_package(Catch2 REQUIRED)

if(Catch2_VERSION VERSION_LESS 3)
  # Catch2's own code is the slowest part to compile, and needs neither speed nor sanitizers.
  add_library(catch_main OBJECT main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  target_compile_options(catch_main PRIVATE -O0 -g0)
else()
  add_library(catch_main INTERFACE)
  target_link_libraries(catch_main INTERFACE Catch2::Catch2WithMain)
endif()

file(GLOB test_files CONFIGURE_DEPENDS *_test.cpp)
add_executable(engine_tests ${test_files} fonts.cpp support.cpp ../fuzz/targets.cpp)
target_link_libraries(engine_tests PRIVATE fontkiln::engine fontkiln_libraries catch_main)
target_compile_options(engine_tests PRIVATE -O0)
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  target_precompile_headers(engine_tests PRIVATE support.hpp)
endif()
fontkiln_warnings(engine_tests)

add_executable(native_convert native_convert.cpp)
target_link_libraries(native_convert PRIVATE fontkiln::engine)
fontkiln_warnings(native_convert)
