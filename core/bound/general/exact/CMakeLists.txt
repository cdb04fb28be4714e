fabsched_core_part(fabsched_general_exact_bound
  branch_and_bound.cc dominance.cc outlook.cc partial_plan.cc)
