find_package(CLI11 CONFIG REQUIRED)
find_path(FABSCHED_ICU_INCLUDE_DIR unicode/utf8.h REQUIRED)

add_library(fabsched_client_text STATIC files/read_file.cc text/printable.cc text/utf8.cc)
target_include_directories(fabsched_client_text PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(fabsched_client_text SYSTEM PRIVATE ${FABSCHED_ICU_INCLUDE_DIR})
target_link_libraries(fabsched_client_text
  PUBLIC absl::status absl::statusor absl::str_format absl::strings)

add_library(fabsched_generate STATIC generate/generate.cc)
target_include_directories(fabsched_generate PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_generate PUBLIC fabsched_messages PRIVATE absl::strings)

set(service_config ${PROJECT_SOURCE_DIR}/proto/service_config.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${service_config})
file(READ ${service_config} FABSCHED_SERVICE_CONFIG)
configure_file(connection/service_config.h.in connection/service_config.h @ONLY)
add_library(fabsched_connection STATIC connection/connection.cc)
target_include_directories(fabsched_connection PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(fabsched_connection
  PUBLIC fabsched_client_text fabsched_proto CLI11::CLI11
  PRIVATE $<TARGET_NAME_IF_EXISTS:fabsched_server>)

add_subdirectory(report)
