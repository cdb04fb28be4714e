fabsched_core_part(fabsched_generations
  anneal.cc blueprint.cc breeder.cc budget.cc child.cc differential.cc eda_de.cc likeness.cc
  member.cc population.cc probability_model.cc proof.cc splice.cc)
