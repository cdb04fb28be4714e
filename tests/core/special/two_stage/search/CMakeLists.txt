fabsched_test(makespan_search_test
  SOURCES annealer_test.cc packing_test.cc smoothed_timing_test.cc tighten_test.cc
          timetable_test.cc working_plan_test.cc
  LIBRARIES fabsched_test_support)
