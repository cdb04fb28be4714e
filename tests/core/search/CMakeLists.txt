fabsched_test(search_test
  SOURCES budget_test.cc child_test.cc operators_test.cc task_board_test.cc
  LIBRARIES fabsched_test_support)

add_subdirectory(flow_line)
add_subdirectory(general)
add_subdirectory(makespan)
