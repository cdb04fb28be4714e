# All that the server's threads share. It is free of gRPC, so ThreadSanitizer can check it.
add_library(fabsched_pool STATIC
  admission.cc convergence.cc cpu_quota.cc intake.cc live_streams.cc pool.cc socket_meter.cc
  solve_stream.cc time_budget.cc timer.cc)
target_link_libraries(fabsched_pool PUBLIC fabsched_core PRIVATE absl::cleanup absl::strings)
