# One translation unit: the annealer's loop gains from inlining across these files.
fabsched_core_part(fabsched_makespan_search
  annealer.cc cooling_schedule.cc energy.cc exchanges.cc fluid_annealer.cc
  likeness.cc makespan_search.cc packing.cc price_list.cc repartition.cc rough_plan.cc
  search_space.cc sequence_moves.cc smoothed_timing.cc steered_annealer.cc tighten.cc timetable.cc
  working_plan.cc)
set_target_properties(fabsched_makespan_search PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
