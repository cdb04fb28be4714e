fabsched_core_part(fabsched_lagrangian_bound
  batch_filling.cc batch_kinds.cc batching_relaxation.cc capabilities.cc delay_relaxation.cc lagrangian_bound.cc
  machine_paths.cc price_ascent.cc guide.cc pool_ascent.cc pool_paths.cc price_search.cc multipliers.cc profit_table.cc)
