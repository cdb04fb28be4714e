target_sources(fabsched_core PRIVATE instance.cc timing.cc)
target_sources(fabsched_core PRIVATE fault_list.cc option_faults.cc overflow_faults.cc
                                     problem_faults.cc validation.cc wording.cc)
target_sources(fabsched_core PRIVATE id_index.cc violation_list.cc violations.cc)
