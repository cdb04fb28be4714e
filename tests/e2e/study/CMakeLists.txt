add_test(NAME study_in_browser COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/study_test.mjs)
set_tests_properties(study_in_browser PROPERTIES LABELS e2e TIMEOUT 600
  ENVIRONMENT "FABSCHED=$<TARGET_FILE:fabsched>;FABSCHED_SERVER=$<TARGET_FILE:fabsched-server>")
