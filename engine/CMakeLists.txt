include(cmake/libraries.cmake)
include(cmake/device_readers.cmake)

file(GLOB_RECURSE engine_files CONFIGURE_DEPENDS c/*.cpp characters/*.cpp codec/*.cpp core/*.cpp export/*.cpp
  formats/*.cpp pipeline/*.cpp render/*.cpp sheet/*.cpp source/*.cpp transform/*.cpp)
add_library(fontkiln_engine STATIC ${engine_files})
add_library(fontkiln::engine ALIAS fontkiln_engine)
target_compile_features(fontkiln_engine PUBLIC cxx_std_20)
target_include_directories(fontkiln_engine
  PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} PRIVATE ${FONTKILN_SOURCES} ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(fontkiln_engine PRIVATE fontkiln_libraries)
fontkiln_warnings(fontkiln_engine)
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  target_precompile_headers(fontkiln_engine PRIVATE <algorithm> <array> <functional> <map> <memory>
    <optional> <span> <string> <vector>)
endif()

if(FONTKILN_TESTS OR FONTKILN_FUZZ)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(fontkiln_engine PUBLIC ${sanitizers} -D_GLIBCXX_ASSERTIONS
    $<$<BOOL:${FONTKILN_FUZZ}>:-fsanitize=fuzzer-no-link>)
  target_link_options(fontkiln_engine PUBLIC ${sanitizers})
endif()

if(EMSCRIPTEN)
  # Everyone downloads the module, so only the code that touches every pixel is built for speed.
  target_compile_options(fontkiln_engine PRIVATE -Oz)
  set(hot_files ${engine_files})
  list(FILTER hot_files INCLUDE REGEX "/(search/[a-z_]+|machine|alt_rows|cells|pack|unpack|bytes|font|fit|brush|shape|thin_strokes|sheets|texture|text|text_file|texts|tokens|preprocessor|constant|parse|writing|bits|overlap)\\.cpp$")
  # Bulk memory makes a copy one instruction, but does not link in files with thread-local data.
  set_source_files_properties(${hot_files} PROPERTIES COMPILE_OPTIONS "-O2;-mbulk-memory")
  add_subdirectory(wasm)
endif()
