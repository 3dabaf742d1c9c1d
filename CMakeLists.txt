cmake_minimum_required(VERSION 3.21)
project(fontkiln LANGUAGES C CXX)

set(FONTKILN_SOURCES ${PROJECT_SOURCE_DIR}/.deps CACHE PATH
  "The folder with the sources of the libraries and the generated code page tables")
option(FONTKILN_TESTS "Build the tests, with sanitizers" OFF)
option(FONTKILN_FUZZ "Build the libFuzzer targets; needs clang" OFF)
option(FONTKILN_WERROR "Treat compiler warnings as errors" OFF)

if(NOT EXISTS ${FONTKILN_SOURCES}/code_pages.inc)
  message(FATAL_ERROR "${FONTKILN_SOURCES} is not set up. Run `npm run setup` in ${PROJECT_SOURCE_DIR}")
endif()

if(EMSCRIPTEN)
  # FreeType uses setjmp, which must be of the same kind as the exceptions.
  add_compile_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm -msimd128)
  add_link_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm -msimd128)
  # For -Os and -Oz Emscripten turns off all inlining, which is both slower and larger.
  add_compile_options(-finline-functions)
endif()
# Fused multiply-adds would round differently from WebAssembly, which has none.
add_compile_options(-ffp-contract=off -ffile-prefix-map=${PROJECT_SOURCE_DIR}=.)

function(fontkiln_warnings target)
  # Designated initialisers leave out the fields that keep their defaults.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
    $<$<BOOL:${FONTKILN_WERROR}>:-Werror>)
endfunction()

add_subdirectory(engine)
if(FONTKILN_TESTS)
  add_subdirectory(tests/engine)
endif()
if(FONTKILN_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
