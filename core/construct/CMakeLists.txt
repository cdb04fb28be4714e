fabsched_core_part(fabsched_construct
  dispatching/backlog.cc dispatching/batch_choice.cc dispatching/look_ahead.cc draft/draft.cc
  draft/draft_timing.cc draft/openings.cc draft/routing.cc draft/urgency.cc first_schedule.cc
  repair.cc repair/insertion_prices.cc repair/offers.cc repair/placement.cc repair/placer.cc
  repair/repair_log.cc repair/review.cc repair/salvage.cc repair/trimming.cc)
