fabsched_test(check_test
  SOURCES floor_validation_test.cc validation_test.cc violations_test.cc
  LIBRARIES fabsched_test_support)
