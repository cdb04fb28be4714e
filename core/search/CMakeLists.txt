# One translation unit: the annealer's loop gains from inlining across these files.
fabsched_core_part(fabsched_search
  annealer.cc energy.cc heredity.cc move_mix.cc moves/carry_routes.cc moves/dissolve_batch.cc
  moves/exchange_steps.cc moves/inherit_trait.cc moves/move.cc moves/move_batch.cc
  moves/move_cleaning.cc moves/refill_batches.cc moves/reinsert_routes.cc moves/shift_route.cc moves/split_batch.cc
  moves/swap_batches.cc moves/swap_routes.cc moves/swap_runs.cc moves/waive_limits.cc neighbours.cc overrun_hunt.cc scales.cc terrain.cc)
set_target_properties(fabsched_search PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
