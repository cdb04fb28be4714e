fabsched_core_part(fabsched_construct
  batching.cc dispatch.cc extent_tree.cc first_schedule.cc repair.cc repair_log.cc repair_salvage.cc
  repair_sequences.cc repair_vacancies.cc sequencing.cc waiting_line.cc wasted_volume.cc)
