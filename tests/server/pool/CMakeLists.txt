fabsched_test(pool_test
  SOURCES admission_test.cc convergence_test.cc cpu_quota_test.cc intake_test.cc pool_test.cc
          solve_stream_test.cc time_budget_test.cc timer_test.cc
  LIBRARIES fabsched_pool)
