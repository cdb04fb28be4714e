fabsched_core_part(fabsched_evolve
  budget.cc difference.cc eda_de.cc elite_model.cc proof.cc stint_task.cc task_board.cc)
