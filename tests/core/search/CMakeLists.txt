fabsched_test(search_test
  SOURCES annealer_test.cc budget_test.cc child_test.cc operators_test.cc packing_test.cc
          seating_test.cc task_board_test.cc working_plan_test.cc
  LIBRARIES fabsched_test_support)
