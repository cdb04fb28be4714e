fabsched_core_part(fabsched_evolve
  budget.cc eda_de.cc elite_model.cc load_task.cc population.cc proof.cc stint_task.cc task_board.cc)
