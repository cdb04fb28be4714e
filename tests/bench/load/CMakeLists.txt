add_executable(load_bench load_bench.cc measure.cc)
target_link_libraries(load_bench PRIVATE fabsched_generate fabsched_test_client absl::str_format)
