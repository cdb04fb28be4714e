fabsched_test(repair_test SOURCES floor_repair_test.cc repair_test.cc LIBRARIES fabsched_test_support)
fabsched_test(construct_test
  SOURCES first_schedule_test.cc LIBRARIES fabsched_test_support)
