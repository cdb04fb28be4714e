fabsched_test(flow_line_search_test
  SOURCES dispatcher_test.cc flow_line_search_test.cc flow_line_test.cc stage_sweep_test.cc
  LIBRARIES fabsched_test_support)
