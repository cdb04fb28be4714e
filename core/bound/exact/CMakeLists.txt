fabsched_core_part(fabsched_general_exact_bound
  branch_and_bound.cc dominance.cc outlook.cc overrun_search.cc partial_plan.cc)
