# FreeType, HarfBuzz, Brotli and LodePNG, compiled from source with one configuration for every
# target, so that native and WebAssembly builds write the same bytes.
set(freetype ${FONTKILN_SOURCES}/freetype)
set(brotli ${FONTKILN_SOURCES}/brotli/c)

set(freetype_files
  autofit/autofit.c base/ftbase.c base/ftbbox.c base/ftbdf.c base/ftbitmap.c base/ftdebug.c base/ftinit.c
  base/ftmm.c base/ftsystem.c base/ftwinfnt.c bdf/bdf.c cff/cff.c gzip/ftgzip.c pcf/pcf.c
  psaux/psaux.c pshinter/pshinter.c raster/raster.c
  truetype/truetype.c winfonts/winfnt.c)
list(TRANSFORM freetype_files PREPEND ${freetype}/src/)

# Compiles a module of FreeType with `text` in place of one of its files.
function(fontkiln_changed_module module file text)
  file(CONFIGURE OUTPUT ${module}/${file} CONTENT "@text@" @ONLY)
  configure_file(${freetype}/src/${module}/${module}.c ${module}/${module}.c COPYONLY)
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/${module}/${module}.c)
  set_source_files_properties(${copy} PROPERTIES INCLUDE_DIRECTORIES ${freetype}/src/${module})
  set(freetype_files ${freetype_files} ${copy} PARENT_SCOPE)
endfunction()

# FreeType unpacks a WOFF2 to at most 30 MB, and has no setting for that.
file(READ ${freetype}/src/sfnt/sfwoff2.c woff2)
string(REPLACE "WOFF2_DEFAULT_MAX_SIZE" "( 1UL << 27 )" woff2 "${woff2}")
string(REPLACE "1 << 26" "1 << 27" woff2 "${woff2}")
string(REPLACE "uncompressed_size > sfnt_size" "uncompressed_size > ( 1UL << 27 )" woff2 "${woff2}")
fontkiln_changed_module(sfnt sfwoff2.c "${woff2}")

# See fontkiln_ftgrays.h. A version that lacks one of these three places is left as it is.
file(READ ${freetype}/src/smooth/ftgrays.c grays)
set(set_cell "  static void\n  gray_set_cell\\([^{]*{")
set(begin_band "ras.count_ey += width;")
set(sweep "gray_sweep\\( RAS_VAR \\);")
if(grays MATCHES "${set_cell}.*${begin_band}.*${sweep}")
  string(REGEX REPLACE "${set_cell}" "#include <fontkiln_ftgrays.h>\n__attribute__((always_inline)) inline\\0
    if (grid_width) { ras.cell = grid_cell(&ras, ex, ey); return; }" grays "${grays}")
  string(REGEX REPLACE "${begin_band}" "\\0 begin_grid(&ras);" grays "${grays}")
  string(REGEX REPLACE "${sweep}" "if (grid_width) sweep_grid(&ras); else \\0" grays "${grays}")
endif()
fontkiln_changed_module(smooth ftgrays.c "${grays}")

# Only a font without a Unicode map needs Adobe's list of glyph names, so WebAssembly loads it late.
file(READ ${freetype}/src/psnames/pstables.h tables)
if(EMSCRIPTEN)
  string(REGEX REPLACE "= ft_adobe_glyph_list" "= fontkiln_glyph_names()" tables "${tables}")
  string(PREPEND tables "const unsigned char* fontkiln_glyph_names(void);\n")
endif()
configure_file(${freetype}/src/psnames/psmodule.c psnames/psmodule.c COPYONLY)
fontkiln_changed_module(psnames pstables.h "${tables}")

# The encoder's index of English words is large, and of no use for outlines. It is left empty.
foreach(file dictionary_hash.c static_dict_lut.h)
  file(READ ${brotli}/enc/${file} text)
  string(REGEX REPLACE "(kStaticDictionary[A-Za-z]+\\[[0-9]+\\] = ){[^;]*}" "\\1{0}" text "${text}")
  file(CONFIGURE OUTPUT brotli/${file} CONTENT "@text@" @ONLY)
endforeach()
file(GLOB encoder_files ${brotli}/enc/*.c)
list(TRANSFORM encoder_files REPLACE ".*/(dictionary_hash.c)" "${CMAKE_CURRENT_BINARY_DIR}/brotli/\\1")
set_source_files_properties(${encoder_files} PROPERTIES INCLUDE_DIRECTORIES ${brotli}/enc
  COMPILE_OPTIONS "-include;${CMAKE_CURRENT_BINARY_DIR}/brotli/static_dict_lut.h")
file(GLOB brotli_files ${brotli}/common/*.c ${brotli}/dec/*.c)
list(APPEND brotli_files ${encoder_files})
set(harfbuzz_file ${CMAKE_CURRENT_LIST_DIR}/config/fontkiln_harfbuzz.cc)

add_library(fontkiln_libraries STATIC
  ${harfbuzz_file} ${freetype_files} ${brotli_files} ${FONTKILN_SOURCES}/lodepng/lodepng.cpp)
target_include_directories(fontkiln_libraries SYSTEM PUBLIC
  ${CMAKE_CURRENT_LIST_DIR}/config ${freetype}/include ${brotli}/include
  ${FONTKILN_SOURCES}/harfbuzz/src ${FONTKILN_SOURCES}/lodepng)
target_compile_definitions(fontkiln_libraries
  PUBLIC FT_CONFIG_OPTIONS_H=<fontkiln_ftoption.h> LODEPNG_NO_COMPILE_DISK
         LODEPNG_NO_COMPILE_ANCILLARY_CHUNKS
  PRIVATE FT2_BUILD_LIBRARY FT_CONFIG_MODULES_H=<fontkiln_ftmodule.h>
          HB_TINY HB_CONFIG_OVERRIDE_H=<fontkiln_hbconfig.h> HB_NO_PRAGMA_GCC_DIAGNOSTIC)
target_compile_options(fontkiln_libraries PRIVATE -w -Oz)
set_target_properties(fontkiln_libraries PROPERTIES CXX_STANDARD 17)
set_source_files_properties(${harfbuzz_file} PROPERTIES
  COMPILE_OPTIONS "-fno-exceptions;-fno-rtti")
set(rasteriser ${freetype_files})
list(FILTER rasteriser INCLUDE REGEX "/(ftbase|truetype|smooth|raster)\\.c$")
set_source_files_properties(${rasteriser} PROPERTIES COMPILE_OPTIONS -O2)

if(EMSCRIPTEN)
  set_property(SOURCE ${rasteriser} APPEND PROPERTY COMPILE_OPTIONS -mbulk-memory)
  set_property(SOURCE ${brotli}/common/dictionary.c PROPERTY COMPILE_DEFINITIONS
    BROTLI_EXTERNAL_DICTIONARY_DATA)
  # Inlining makes a few huge functions of these, and Node does not exit while it optimises one.
  set_property(SOURCE ${freetype}/src/truetype/truetype.c ${freetype}/src/raster/raster.c
    source/kerning.cpp APPEND PROPERTY COMPILE_OPTIONS -fno-inline-functions)
  set_property(SOURCE ${harfbuzz_file} APPEND PROPERTY COMPILE_OPTIONS -Os -mllvm -inline-threshold=15)
endif()

# Copied, because Emscripten must not see the system's other headers.
find_file(FONTKILN_RECT_PACK stb_rect_pack.h REQUIRED NO_CMAKE_FIND_ROOT_PATH
  PATHS ${FONTKILN_SOURCES}/stb /usr/include/stb)
configure_file(${FONTKILN_RECT_PACK} stb/stb_rect_pack.h COPYONLY)
target_include_directories(fontkiln_libraries SYSTEM INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/stb)
