fabsched_test(cli_test LABEL e2e
  SOURCES cli_process.cc cli_server_test.cc cli_test.cc
  LIBRARIES fabsched_messages fabsched_server_process absl::status absl::strings)
target_compile_definitions(cli_test PRIVATE
  FABSCHED_CLI="$<TARGET_FILE:fabsched>"
  FABSCHED_EXAMPLES="${PROJECT_SOURCE_DIR}/docs/examples"
  FABSCHED_STORED_FILES="${PROJECT_SOURCE_DIR}/tests/client/stored")
add_dependencies(cli_test fabsched)

add_subdirectory(report)

add_test(NAME replanning_example COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/replanning_test.py)
set_tests_properties(replanning_example PROPERTIES
  LABELS e2e TIMEOUT 300 ENVIRONMENT FABSCHED=$<TARGET_FILE:fabsched>)
add_subdirectory(study)
