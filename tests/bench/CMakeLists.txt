add_subdirectory(public)
add_subdirectory(shift)

add_test(NAME trouble_bench COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/trouble_bench_test.py
                                    $<TARGET_FILE:fabsched>)
set_tests_properties(trouble_bench PROPERTIES LABELS e2e TIMEOUT 300)

# These hold no tests, and under a sanitizer they would measure nothing of use.
if(NOT FABSCHED_SANITIZE)
  add_subdirectory(load)
  add_subdirectory(search)
endif()
