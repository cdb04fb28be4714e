find_package(benchmark CONFIG REQUIRED)

add_executable(moves_bench moves_bench.cc)
target_link_libraries(moves_bench PRIVATE fabsched_test_support benchmark::benchmark_main)

add_executable(search_bench
  search_bench.cc ablation.cc convergence_plot.cc quality.cc scaling.cc suite.cc varied.cc)
target_link_libraries(search_bench
  PRIVATE fabsched_test_support fabsched_generate fabsched_codec absl::str_format)

add_custom_target(search_benchmarks DEPENDS moves_bench search_bench)
