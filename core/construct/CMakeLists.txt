fabsched_core_part(fabsched_construct
  dispatch/backlog.cc dispatch/batch_choice.cc dispatch/booker.cc dispatch/booker_plans.cc
  dispatch/dispatcher.cc dispatch/forecast.cc dispatch/legs.cc
  dispatch/urgency.cc first_schedule.cc repair/mender.cc repair/reloader.cc repair/repair_log.cc
  repair/repairer.cc repair/review.cc repair/salvage.cc repair/trimming.cc)
