target_sources(fabsched_core PRIVATE sequencing.cc)
target_sources(fabsched_core PRIVATE extent_tree.cc waiting_line.cc wasted_volume.cc)
target_sources(fabsched_core PRIVATE batching.cc dispatch.cc first_schedule.cc)
target_sources(fabsched_core PRIVATE repair.cc repair_log.cc repair_salvage.cc repair_sequences.cc
                                     repair_vacancies.cc)
