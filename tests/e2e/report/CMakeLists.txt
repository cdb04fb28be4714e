# Needs Node.js, Chromium and `npm ci --prefix .ci`, all of which `./run test` sees to.
add_test(NAME report_in_browser COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/report_test.mjs)
set_tests_properties(report_in_browser PROPERTIES
  LABELS e2e TIMEOUT 300 ENVIRONMENT FABSCHED=$<TARGET_FILE:fabsched>)
