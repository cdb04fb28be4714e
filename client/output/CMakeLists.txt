add_library(fabsched_output STATIC
  batch_tables.cc console.cc dispatch_list.cc figures.cc journeys.cc lanes.cc progress.cc replan.cc
  schedule_table.cc summary.cc text_table.cc timeline.cc trouble.cc waits.cc)
target_link_libraries(fabsched_output PUBLIC fabsched_client_text fabsched_messages absl::time)
