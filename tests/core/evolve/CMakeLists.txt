fabsched_test(evolve_test
  SOURCES budget_test.cc population_test.cc task_board_test.cc LIBRARIES fabsched_test_support)
