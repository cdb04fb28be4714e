fabsched_core_part(fabsched_model
  eligibility.cc hold_for_every_limit.cc hold_within_slack.cc id_index.cc instance.cc limit_table.cc pin_order.cc precedence.cc rule.cc measures.cc
  previous_plan.cc setup_table.cc stage_indexer.cc timing.cc to_schedule.cc wording.cc)
