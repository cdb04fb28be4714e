fabsched_core_part(fabsched_model
  eligibility.cc holding.cc id_index.cc instance.cc measures.cc previous_plan.cc setup_table.cc
  stage_indexer.cc timing.cc to_schedule.cc)

fabsched_core_part(fabsched_validation
  fault_list.cc validation.cc violation_list.cc violations.cc wording.cc
  faults/field_checker.cc faults/fit_faults.cc faults/job_faults.cc faults/option_faults.cc
  faults/overflow_faults.cc faults/paper_faults.cc faults/problem_faults.cc faults/stage_faults.cc
  faults/stage_fit.cc)
