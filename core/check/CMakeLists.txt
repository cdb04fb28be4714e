fabsched_core_part(fabsched_validation
  fault_list.cc faults/field_checker.cc faults/fit_faults.cc faults/job_faults.cc
  faults/option_faults.cc faults/overflow_faults.cc faults/paper_faults.cc faults/problem_faults.cc
  faults/stage_faults.cc faults/stage_fit.cc validation.cc)

fabsched_core_part(fabsched_violations
  violations.cc violations/load_checks.cc violations/queue_checks.cc violations/roster.cc
  violations/violation_list.cc)
