include(../embed.cmake)

add_library(fabsched_report STATIC report.cc)
target_include_directories(fabsched_report PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_report PUBLIC fabsched_output)
fabsched_embed(TARGET fabsched_report HEADER client/report/page.h NAMESPACE fabsched::client::page
  FILES kHtml page/report.html
        kCss page/report.css
        kText page/text.js
        kClocks page/clocks.js
        kFamilies page/families.js
        kModel page/model.js
        kTables page/tables.js
        kTrouble page/trouble.js
        kMachines page/machines.js
        kSummary page/summary.js
        kCost page/cost.js
        kConvergence page/convergence.js
        kGanttView page/gantt_view.js
        kGanttBars page/gantt_bars.js
        kGanttChart page/gantt_chart.js
        kBatchCard page/batch_card.js
        kLotCard page/lot_card.js
        kGanttControls page/gantt_controls.js
        kMain page/main.js)
