find_package(nlohmann_json CONFIG REQUIRED)
find_library(FABSCHED_LIBCSV csv REQUIRED)

add_library(fabsched_files STATIC
  csv_header.cc csv_numbers.cc csv_rows.cc csv_titles.cc jobs_csv.cc
  json_builder.cc json_parser.cc json_value.cc json_writer.cc
  problem_file.cc result_file.cc text_file.cc)
target_link_libraries(fabsched_files
  PUBLIC fabsched_client_text fabsched_messages
  PRIVATE ${FABSCHED_LIBCSV} nlohmann_json::nlohmann_json)
