add_library(fabsched_test_support STATIC brute_force.cc problems.cc schedule_checker.cc schedules.cc)
target_link_libraries(fabsched_test_support PUBLIC fabsched_core absl::strings GTest::gtest)
