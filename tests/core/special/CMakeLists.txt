add_subdirectory(flow_line)
add_subdirectory(generations)
add_subdirectory(two_stage)
