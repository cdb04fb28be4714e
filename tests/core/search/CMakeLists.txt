fabsched_test(search_test
  SOURCES annealer_test.cc evaluator_test.cc splice_test.cc
  LIBRARIES fabsched_test_support)
