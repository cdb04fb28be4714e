find_package(Boost CONFIG REQUIRED)
include(${PROJECT_SOURCE_DIR}/client/embed.cmake)

# The experiments, apart from the calls that they make.
add_library(fabsched_experiments STATIC
  compare.cc convergence.cc experiment.cc orthogonal_array.cc output.cc progress_bar.cc rules.cc
  runner.cc statistics.cc study.cc table.cc taguchi.cc)
target_link_libraries(fabsched_experiments
  PUBLIC fabsched_client_text fabsched_generate absl::time Threads::Threads
  PRIVATE Boost::headers)
fabsched_embed(TARGET fabsched_experiments HEADER client/study/page_files.h
  NAMESPACE fabsched::client::study
  FILES kSkeleton page/study.html kStyle page/study.css kBasics page/basics.js
        kCharts page/charts.js kComparison page/comparison.js kTuning page/tuning.js
        kMain page/main.js)

add_library(fabsched_study STATIC remote_solve.cc)
target_link_libraries(fabsched_study PUBLIC fabsched_experiments fabsched_connection)
