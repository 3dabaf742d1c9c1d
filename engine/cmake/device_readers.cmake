# Turns each format's C reader into a string literal, so that the engine can hand it out.
file(GLOB readers CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/formats/*/fontkiln_*.h)
set(shared ${CMAKE_CURRENT_SOURCE_DIR}/device)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${readers} ${shared}/common.h
  ${shared}/buffers.h)
file(READ ${shared}/common.h common)
file(READ ${shared}/buffers.h buffers)
string(REPLACE "#include \"buffers.h\"\n" "${buffers}" common "${common}")
foreach(reader IN LISTS readers)
  file(READ ${reader} text)
  # A reader that is handed out stands alone.
  string(REPLACE "#include \"../../device/common.h\"\n" "${common}" text "${text}")
  get_filename_component(name ${reader} NAME_WE)
  file(CONFIGURE OUTPUT readers/${name}.inc @ONLY
    CONTENT "constexpr std::string_view kReader = R\"reader(@text@)reader\";\n")
endforeach()
