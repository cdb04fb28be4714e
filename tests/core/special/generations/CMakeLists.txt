fabsched_test(generations_test
  SOURCES budget_test.cc child_test.cc operators_test.cc
  LIBRARIES fabsched_test_support)
