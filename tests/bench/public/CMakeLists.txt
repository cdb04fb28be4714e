add_test(NAME public_bench COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/public_bench_test.py
                                   $<TARGET_FILE:fabsched>)
set_tests_properties(public_bench PROPERTIES LABELS e2e TIMEOUT 300)
