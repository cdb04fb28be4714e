fabsched_core_part(fabsched_paper
  cuckoo_search.cc decoder.cc differential.cc differential_evolution.cc eda.cc eda_de.cc encoding.cc
  evaluator.cc extent_tree.cc flag_model.cc machine_tree.cc paper_search.cc particle_swarm.cc
  variable_neighbourhood_search.cc waiting_line.cc wasted_volume.cc)
