fabsched_test(makespan_bound_test
  SOURCES column_generation_test.cc exact_search_test.cc instant_bound_test.cc prover_test.cc
          time_indexed_test.cc tiny_cases.cc
  LIBRARIES fabsched_test_support)
