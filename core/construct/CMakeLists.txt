target_sources(fabsched_core PRIVATE sequencing.cc)
