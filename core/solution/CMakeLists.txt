# One translation unit: timing gains from inlining across these files.
fabsched_core_part(fabsched_solution
  circles.cc edits.cc holds.cc insertion.cc loading.cc plans.cc preview.cc shaping.cc solution.cc terms.cc timing.cc)
set_target_properties(fabsched_solution PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
