fabsched_test(model_test
  SOURCES floor_rules_test.cc floor_timing_test.cc holding_test.cc instance_test.cc
          route_rules_test.cc timing_test.cc wording_test.cc
  LIBRARIES fabsched_test_support)
