fabsched_core_part(fabsched_general_exact_bound
  branch_and_bound.cc completion_bound.cc dominance.cc overrun_search.cc partial_plan.cc
  stage_choices.cc urgent_part.cc)
