fabsched_core_part(fabsched_construct
  backlog.cc batch_choice.cc batching.cc dispatch.cc draft.cc extent_tree.cc first_schedule.cc
  look_ahead.cc repair.cc repair_log.cc repair_salvage.cc repair_sequences.cc repair_vacancies.cc
  routing.cc sequencing.cc openings.cc urgency.cc waiting_line.cc wasted_volume.cc)
