add_library(fabsched_test_support STATIC
  brute_force.cc floor_brute_force.cc floor_problems.cc plain_model.cc plain_runs.cc problems.cc
  schedule_checker.cc schedules.cc)
target_link_libraries(fabsched_test_support PUBLIC fabsched_core absl::strings GTest::gtest)

add_library(fabsched_test_main STATIC main.cc)
target_include_directories(fabsched_test_main PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_test_main PUBLIC GTest::gmock)
