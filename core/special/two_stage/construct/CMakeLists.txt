fabsched_core_part(fabsched_two_stage_construct
  batching.cc dispatch.cc)
