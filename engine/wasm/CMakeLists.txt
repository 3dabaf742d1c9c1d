# Emscripten's own default has fallen from 5 MB to 64 KB. A test runs the deepest work within this.
set(stack_kb 1024)
if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
  set(version_options -sTOTAL_STACK=${stack_kb}KB -sUSE_ES6_IMPORT_META=0)
else()
  set(version_options -sSTACK_SIZE=${stack_kb}KB)
endif()

function(fontkiln_module name optimisation)
  add_executable(${name} ${ARGN})
  target_compile_options(${name} PRIVATE -Oz)
  # Without DYNAMIC_EXECUTION=0 embind uses `new Function`, which content security policies forbid.
  target_link_options(${name} PRIVATE ${optimisation} -lembind --no-entry -sMODULARIZE -sEXPORT_ES6
    ${version_options} -sENVIRONMENT=web,worker -sALLOW_MEMORY_GROWTH -sFILESYSTEM=0
    -sDYNAMIC_EXECUTION=0 -sINCOMING_MODULE_JS_API=instantiateWasm)
  fontkiln_warnings(${name})
endfunction()

fontkiln_module(engine -Oz values.cpp viewing.cpp making.cpp converting.cpp catalog.cpp
  recipes.cpp strings.cpp loaded_tables.cpp)
target_link_libraries(engine PRIVATE fontkiln::engine)
# Memory that is never touched costs nothing, and growing it is slow.
target_link_options(engine PRIVATE -sINITIAL_MEMORY=64MB)
# Browsers optimise a function only for its next call, so hot code must not be merged into a caller
# that runs once.
target_link_options(engine PRIVATE -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=19)
# The build splits the engine by the names of its functions, and then strips them.
target_link_options(engine PRIVATE --profiling-funcs)

# The viewers only decode and draw. Each format's descriptor is compiled again without its writer,
# and the linker takes from the engine what that still needs.
set(viewer_files ${engine_files})
list(FILTER viewer_files INCLUDE REGEX "/engine/(core/(bytes|error|font|text)|formats/[a-z0-9_]+/(decode|unpack|texture))\\.cpp$")
add_library(viewer_parts OBJECT values.cpp viewing.cpp platform_pairs.cpp ${viewer_files})
target_compile_options(viewer_parts PRIVATE -Oz)
target_compile_definitions(viewer_parts PRIVATE FONTKILN_VIEWER)
target_include_directories(viewer_parts PRIVATE ${FONTKILN_SOURCES})
target_link_libraries(viewer_parts PUBLIC fontkiln::engine)
fontkiln_warnings(viewer_parts)

# The small one has the formats that the list marks, as plain files. The other has all.
foreach(name viewer decoders)
  fontkiln_module(${name} -Oz ../formats/formats.cpp ../formats/open.cpp)
  target_link_libraries(${name} PRIVATE viewer_parts)
  target_link_options(${name} PRIVATE -sMALLOC=emmalloc)
endforeach()
target_compile_definitions(viewer PRIVATE FONTKILN_SMALL_VIEWER)
