target_sources(fabsched_core PRIVATE annealer.cc budget.cc child.cc differential.cc eda_de.cc
  job_moves.cc member.cc objective.cc offspring.cc packing.cc partners.cc price_list.cc
  probability_model.cc proof.cc search_space.cc sequence_moves.cc task_board.cc timetable.cc
  working_plan.cc)
