fabsched_test(bound_test
  SOURCES branch_and_bound_test.cc delay_relaxation_test.cc general_bounds_test.cc general_prover_test.cc
          lagrangian_bound_test.cc optima.cc overrun_search_test.cc
  LIBRARIES fabsched_test_support)
