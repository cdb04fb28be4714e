find_package(CLI11 CONFIG REQUIRED)
find_path(FABSCHED_ICU_INCLUDE_DIR unicode/utf8.h REQUIRED)

add_library(fabsched_client_text STATIC files/read_file.cc text/printable.cc text/utf8.cc)
target_include_directories(fabsched_client_text PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(fabsched_client_text SYSTEM PRIVATE ${FABSCHED_ICU_INCLUDE_DIR})
target_link_libraries(fabsched_client_text
  PUBLIC absl::status absl::statusor absl::str_format absl::strings absl::time)

add_library(fabsched_generate STATIC generate/area.cc generate/generate.cc generate/route.cc)
target_include_directories(fabsched_generate PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_generate PUBLIC fabsched_messages PRIVATE absl::strings)

add_subdirectory(connection)
add_subdirectory(files)
add_subdirectory(output)
add_subdirectory(report)
add_subdirectory(study)

add_executable(fabsched
  main.cc commands/evaluate.cc commands/flags.cc commands/generate.cc commands/inputs.cc
  commands/interrupt.cc commands/problem_flags.cc commands/results.cc commands/solve.cc commands/study.cc)
target_compile_definitions(fabsched PRIVATE FABSCHED_VERSION="${PROJECT_VERSION}")
target_link_libraries(fabsched PRIVATE
  fabsched_connection fabsched_files fabsched_generate fabsched_output fabsched_report
  fabsched_study)
