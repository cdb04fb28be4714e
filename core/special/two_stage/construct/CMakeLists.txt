fabsched_core_part(fabsched_two_stage_construct
  batch_and_dispatch.cc batching.cc dispatch.cc)
