# One translation unit: the annealers' loops gain from inlining across these files.
fabsched_core_part(fabsched_flow_line_search
  dispatcher.cc flow_line.cc flow_line_search.cc job_order.cc order_annealer.cc path_annealer.cc
  sequences.cc split_order.cc stage_sweep.cc tick_line.cc)
set_target_properties(fabsched_flow_line_search PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
