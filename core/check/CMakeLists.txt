fabsched_core_part(fabsched_check
  admission.cc fault_list.cc skipped_jobs.cc violations.cc
  faults/field_checker.cc faults/fit_faults.cc faults/job_faults.cc faults/option_faults.cc
  faults/overflow_faults.cc faults/paper_faults.cc faults/problem_faults.cc faults/stage_faults.cc
  faults/stage_fit.cc
  violations/circle_checks.cc violations/load_checks.cc violations/pin_checks.cc
  violations/queue_checks.cc violations/roster.cc violations/violation_list.cc)
