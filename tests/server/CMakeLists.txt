add_subdirectory(support)
add_subdirectory(pool)

fabsched_test(server_test
  SOURCES codec/decode_test.cc daemon/flags_test.cc daemon/lifecycle_test.cc
          daemon/metrics_test.cc daemon/monitoring_test.cc daemon/tls_test.cc deadline_test.cc
          end_process_test.cc floor_test.cc memory_test.cc overload_test.cc replanning_test.cc
          route_test.cc solve_test.cc
  LIBRARIES fabsched_codec fabsched_daemon fabsched_test_client absl::cleanup absl::str_format)
target_compile_definitions(server_test PRIVATE
  FABSCHED_EMPTY_TCP_INFO_PATH="$<TARGET_FILE:fabsched_empty_tcp_info>"
  FABSCHED_SERVER_MANUAL_PATH="${PROJECT_SOURCE_DIR}/docs/server.md")
add_dependencies(server_test fabsched_empty_tcp_info)
