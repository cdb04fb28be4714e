add_library(fabsched_test_support STATIC
  brute_force.cc floor_brute_force.cc floor_problems.cc plain_model.cc plain_runs.cc problems.cc
  random_plan.cc route_problems.cc schedule_checker.cc schedules.cc)
target_link_libraries(fabsched_test_support PUBLIC fabsched_core absl::strings GTest::gtest)

add_library(fabsched_test_main STATIC main.cc)
target_include_directories(fabsched_test_main PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_test_main PUBLIC GTest::gmock absl::strings)
# A test takes longer to optimise than to run. What is slow belongs in fabsched_test_support.
# gRPC gives some tests -pthread, and precompiled headers fit only the flags they were made with.
target_compile_options(fabsched_test_main PUBLIC -O0 -pthread)
# Every test reuses these. In optimised code, GCC 12 would give false warnings of array bounds.
target_precompile_headers(fabsched_test_main PRIVATE
  <algorithm> <cmath> <functional> <future> <numeric> <random> <ranges> <span>
  <absl/container/flat_hash_map.h> <absl/status/statusor.h> <absl/strings/str_cat.h>
  <absl/strings/str_format.h> <absl/time/time.h> <gmock/gmock.h>)
