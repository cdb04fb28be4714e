add_library(fabsched_output STATIC
  console.cc dispatch_list.cc figures.cc progress.cc schedule_table.cc text_table.cc timeline.cc)
target_link_libraries(fabsched_output PUBLIC fabsched_client_text fabsched_messages absl::time)
