include_guard()

# fabsched_embed(TARGET target HEADER path NAMESPACE namespace FILES constant file [constant file]...)
#
# Gives the target a generated header, included as "path", with each text file as a
# std::string_view constant. Editing a file brings the header up to date at the next build.
function(fabsched_embed)
  cmake_parse_arguments(ARG "" "TARGET;HEADER;NAMESPACE" "FILES" ${ARGN})
  set(code "#pragma once\n\n#include <string_view>\n\nnamespace ${ARG_NAMESPACE} {\n\n")
  while(ARG_FILES)
    list(POP_FRONT ARG_FILES constant file)
    file(READ ${file} text)
    string(APPEND code
           "inline constexpr std::string_view ${constant} = R\"embedded(${text})embedded\";\n\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endwhile()
  string(APPEND code "}  // namespace ${ARG_NAMESPACE}\n")

  set(root ${PROJECT_BINARY_DIR}/embedded)
  file(WRITE ${root}/${ARG_HEADER}.new "${code}")
  file(COPY_FILE ${root}/${ARG_HEADER}.new ${root}/${ARG_HEADER} ONLY_IF_DIFFERENT)
  target_include_directories(${ARG_TARGET} SYSTEM PRIVATE ${root})
endfunction()
