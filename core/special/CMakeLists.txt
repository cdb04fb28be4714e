fabsched_core_part(fabsched_special
  sequencing.cc)

add_subdirectory(flow_line)
add_subdirectory(two_stage)
