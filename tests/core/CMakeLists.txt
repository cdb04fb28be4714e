add_subdirectory(model)
add_subdirectory(construct)
add_subdirectory(bound)
add_subdirectory(search)
add_subdirectory(paper)
fabsched_test(evaluate_test SOURCES evaluate_test.cc LIBRARIES fabsched_test_support)
fabsched_test(solver_test SOURCES floor_solver_test.cc solver_test.cc
  LIBRARIES fabsched_test_support)
