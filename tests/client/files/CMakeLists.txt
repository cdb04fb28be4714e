fabsched_test(files_test
  SOURCES columns_test.cc dates_test.cc jobs_csv_test.cc json_test.cc misreads_test.cc
          number_format_test.cc placeholders_test.cc route_files_test.cc step_rows_test.cc
          stored_files_test.cc summary_rows_test.cc text_file_test.cc workbook_test.cc
  LIBRARIES fabsched_files fabsched_generate zip)
target_compile_definitions(files_test
  PRIVATE FABSCHED_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases"
          FABSCHED_STORED_FILES="${PROJECT_SOURCE_DIR}/tests/client/stored")
