target_sources(fabsched_core PRIVATE instance.cc timing.cc)
