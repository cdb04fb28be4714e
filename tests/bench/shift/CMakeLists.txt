set(e2e ${PROJECT_SOURCE_DIR}/tests/e2e)
set(modules ${PROJECT_BINARY_DIR}/tests/e2e/python_stubs:${PROJECT_SOURCE_DIR}/client/examples/python)
foreach(subject shift controller smt2020)
  add_test(NAME ${subject}_bench
    COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${subject}_test.py)
  set_tests_properties(${subject}_bench PROPERTIES
    LABELS "e2e;external" TIMEOUT 600 FIXTURES_REQUIRED python_stubs
    ENVIRONMENT "FABSCHED_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${e2e}:${modules}")
endforeach()
