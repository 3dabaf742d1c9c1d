# Turns the C readers into string literals, so that the engine can hand them out.
file(GLOB readers CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/device/fontkiln_*.h)
set(common_file ${CMAKE_CURRENT_SOURCE_DIR}/device/common.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${readers} ${common_file})
file(READ ${common_file} common)
set(entries "")
foreach(reader IN LISTS readers)
  file(READ ${reader} text)
  # A reader that is handed out stands alone.
  string(REPLACE "#include \"common.h\"\n" "${common}" text "${text}")
  get_filename_component(name ${reader} NAME)
  string(APPEND entries "{\"${name}\", R\"reader(${text})reader\"},\n")
endforeach()
file(CONFIGURE OUTPUT device_readers.inc CONTENT "@entries@" @ONLY)
