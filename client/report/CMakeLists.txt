include(../embed.cmake)

# The page's scripts share one scope, and run in this order.
set(script "'use strict';\n")
foreach(name
    text clocks families model tables verdicts causes trouble replan machines summary cost convergence
    gantt_view gantt_bars gantt_lanes gantt_marks gantt_chart gantt_gestures batch_card lot_card
    machine_sheet cards search explorer printing main)
  file(READ page/${name}.js text)
  string(APPEND script "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/${name}.js)
endforeach()
set(script_file ${CMAKE_CURRENT_BINARY_DIR}/page.js)
file(WRITE ${script_file}.new "${script}")
file(COPY_FILE ${script_file}.new ${script_file} ONLY_IF_DIFFERENT)

add_library(fabsched_report STATIC findings_json.cc report.cc)
target_include_directories(fabsched_report PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_report PUBLIC fabsched_output)
fabsched_embed(TARGET fabsched_report HEADER client/report/page.h NAMESPACE fabsched::client::page
  FILES kHtml page/report.html kCss page/report.css kScript ${script_file})
