# A server process and certificates, for any test or benchmark.
add_library(fabsched_server_process STATIC certificate_authority.cc server_process.cc)
target_include_directories(fabsched_server_process PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(fabsched_server_process
  PRIVATE FABSCHED_SERVER_PATH="$<TARGET_FILE:fabsched-server>")
target_link_libraries(fabsched_server_process PUBLIC absl::time PRIVATE absl::strings)
add_dependencies(fabsched_server_process fabsched-server)

add_library(fabsched_test_messages STATIC messages.cc)
target_link_libraries(fabsched_test_messages PUBLIC fabsched_messages fabsched_test_support)

find_package(CURL REQUIRED)
add_library(fabsched_test_client STATIC api_client.cc http_get.cc)
target_compile_definitions(fabsched_test_client
  PRIVATE FABSCHED_SERVICE_CONFIG_PATH="${PROJECT_SOURCE_DIR}/proto/service_config.json")
target_link_libraries(fabsched_test_client
  PUBLIC fabsched_server_process fabsched_test_messages
  PRIVATE fabsched_health fabsched_proto CURL::libcurl)

add_library(fabsched_empty_tcp_info MODULE empty_tcp_info.cc)
