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
  file(GLOB hot_files CONFIGURE_DEPENDS formats/mamefont/search/*.cpp)
  list(APPEND hot_files
    c/constant.cpp c/parse.cpp c/preprocessor.cpp c/rows.cpp c/tokens.cpp
    codec/page_png.cpp core/bits.cpp core/bytes.cpp core/error.cpp core/font.cpp core/overlap.cpp core/text.cpp core/text_file.cpp
    formats/brfnt/sheets.cpp formats/brfnt/texture.cpp formats/lvgl/pack.cpp
    formats/mamefont/alt_rows.cpp formats/mamefont/cells.cpp formats/mamefont/machine.cpp
    formats/mfnt/pack.cpp formats/mfnt/unpack.cpp formats/u8g2/pack.cpp formats/u8g2/unpack.cpp
    pipeline/open/texts.cpp source/raster_settings.cpp source/shape.cpp source/thin_strokes.cpp
    transform/fit.cpp)
  # Bulk memory makes a copy one instruction, but does not link in files with thread-local data.
  set_source_files_properties(${hot_files} PROPERTIES COMPILE_OPTIONS "-O2;-mbulk-memory")
  add_subdirectory(wasm)
endif()
