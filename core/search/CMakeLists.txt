fabsched_core_part(fabsched_search
  anneal.cc blueprint.cc breeder.cc budget.cc child.cc differential.cc eda_de.cc likeness.cc member.cc
  population.cc probability_model.cc proof.cc splice.cc task_board.cc)

add_subdirectory(flow_line)
add_subdirectory(general)
add_subdirectory(makespan)
