fabsched_core_part(fabsched_construct
  dispatch/backlog.cc dispatch/batch_choice.cc dispatch/booker.cc dispatch/booker_plans.cc
  dispatch/dispatcher.cc dispatch/forecast.cc dispatch/legs.cc dispatch/pin_order.cc
  dispatch/urgency.cc first_schedule.cc)
fabsched_core_part(fabsched_repair
  dispatching/backlog.cc dispatching/batch_choice.cc dispatching/look_ahead.cc draft/draft.cc
  draft/draft_timing.cc draft/openings.cc draft/routing.cc draft/urgency.cc
  repair.cc repair/insertion_prices.cc repair/offers.cc repair/placement.cc repair/placer.cc
  repair/repair_log.cc repair/review.cc repair/salvage.cc repair/trimming.cc)
