find_package(nlohmann_json CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
find_library(FABSCHED_LIBCSV csv REQUIRED)
pkg_check_modules(FILE_READERS REQUIRED IMPORTED_TARGET libutf8proc libzip pugixml)
# By name, since its pkg-config file would add -std=c++11.
find_library(FABSCHED_LIBRE2 re2 REQUIRED)

add_library(fabsched_files STATIC
  cell_reader.cc column_checks.cc csv_columns.cc csv_header.cc csv_numbers.cc csv_rows.cc
  csv_titles.cc job_field.cc job_reader.cc jobs_csv.cc placeholders.cc row_reader.cc
  split_columns.cc step_rows.cc summary_rows.cc table_form.cc totals.cc
  date_parts.cc date_reader.cc duration_text.cc problem_clock.cc time_units.cc time_zones.cc
  json_builder.cc json_parser.cc json_value.cc json_writer.cc
  format_code.cc number_format.cc shown_cells.cc time_format.cc
  workbook.cc xlsx_cells.cc xlsx_package.cc xlsx_sheet.cc
  problem_file.cc problem_json.cc problem_notes.cc result_file.cc shift_gaps.cc text_file.cc unicode.cc)
target_link_libraries(fabsched_files
  PUBLIC fabsched_client_text fabsched_messages
  PRIVATE ${FABSCHED_LIBCSV} ${FABSCHED_LIBRE2} PkgConfig::FILE_READERS
          nlohmann_json::nlohmann_json)
