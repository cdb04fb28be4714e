fabsched_test(output_test
  SOURCES floor_output_test.cc output_test.cc replan_test.cc waits_test.cc
  LIBRARIES fabsched_output)
