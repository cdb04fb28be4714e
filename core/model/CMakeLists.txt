fabsched_core_part(fabsched_model
  holding.cc id_index.cc instance.cc measures.cc previous_plan.cc setup_table.cc stage_indexer.cc
  timing.cc to_schedule.cc)

fabsched_core_part(fabsched_validation
  fault_list.cc option_faults.cc overflow_faults.cc problem_faults.cc validation.cc
  violation_list.cc violations.cc wording.cc)
