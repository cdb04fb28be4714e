fabsched_core_part(fabsched_general_instant_bound
  cost_ledger.cc general_bounds.cc jobs_alone.cc least_batches.cc least_setups.cc load_bound.cc
  pools.cc queueing_bound.cc stage_alone.cc throughput.cc units.cc wear_load.cc)
