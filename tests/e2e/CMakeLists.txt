fabsched_test(cli_test LABEL e2e
  SOURCES cli_process.cc cli_server_test.cc cli_test.cc planner_test.cc route_cli_test.cc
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
add_test(NAME previous_plan COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/previous_plan_test.py)
set_tests_properties(previous_plan PROPERTIES
  LABELS e2e TIMEOUT 300 ENVIRONMENT FABSCHED_BUILD=${PROJECT_BINARY_DIR})
add_subdirectory(study)

# fabsched_external_test(NAME script [test...])
# A test of other programs beside ours, or of the files for them. Sanitizer runs leave these out.
# It runs on Debian's own Python, which has Debian's gRPC.
set(stubs ${CMAKE_CURRENT_BINARY_DIR}/python_stubs)
function(fabsched_external_test name script)
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS "e2e;external" TIMEOUT 600 ENVIRONMENT
    "FABSCHED_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}:${stubs}")
endfunction()

add_test(NAME python_stubs COMMAND ${PROJECT_SOURCE_DIR}/client/examples/python/build.sh ${stubs})
set_tests_properties(python_stubs PROPERTIES LABELS "e2e;external" FIXTURES_SETUP python_stubs)
fabsched_external_test(haproxy deployment/haproxy_test.py)
fabsched_external_test(rolling_restart clients/grpc_client_test.py RollingRestartTest)
fabsched_external_test(python_deadlines clients/grpc_client_test.py DeadlineTest)
set_tests_properties(haproxy rolling_restart python_deadlines
  PROPERTIES FIXTURES_REQUIRED python_stubs)
fabsched_external_test(prometheus deployment/prometheus_test.py)
fabsched_external_test(manifests deployment/manifests_test.py)
foreach(language python typescript java go)
  fabsched_external_test(${language}_example clients/examples_test.py ExamplesTest.test_${language})
endforeach()
fabsched_external_test(package clients/package_test.py)
fabsched_external_test(run_script run_test.py)
fabsched_external_test(tutorial tutorial_test.py)
fabsched_external_test(manual_links manual_links_test.py)
fabsched_external_test(workbooks workbooks_test.py)
