fabsched_core_part(fabsched_special
  anneal.cc anneal_series.cc line_plan.cc plain_instance.cc plain_timing.cc sequencing.cc)

add_subdirectory(flow_line)
add_subdirectory(two_stage)
