target_sources(fabsched_core PRIVATE instant_bound.cc prover.cc)
