fabsched_test(check_test
  SOURCES floor_validation_test.cc odd_input_test.cc pins_test.cc route_validation_test.cc
          skipped_jobs_test.cc validation_test.cc violations_test.cc
  LIBRARIES fabsched_test_support)
