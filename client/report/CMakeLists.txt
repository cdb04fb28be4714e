include(../embed.cmake)

add_library(fabsched_report STATIC report.cc)
target_include_directories(fabsched_report PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_report PUBLIC fabsched_output)
fabsched_embed(TARGET fabsched_report HEADER client/report/page.h NAMESPACE fabsched::client::page
  FILES kHtml page/report.html
        kCss page/report.css
        kText page/text.js
        kModel page/model.js
        kSummary page/summary.js
        kConvergence page/convergence.js
        kGanttChart page/gantt_chart.js
        kGanttControls page/gantt_controls.js
        kBatchCard page/batch_card.js
        kMain page/main.js)
