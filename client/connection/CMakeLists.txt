include(../embed.cmake)

add_library(fabsched_connection STATIC calls.cc connection.cc solve_call.cc solve_history.cc)
target_link_libraries(fabsched_connection
  PUBLIC fabsched_client_text fabsched_proto absl::time CLI11::CLI11
  PRIVATE fabsched_server)
fabsched_embed(TARGET fabsched_connection HEADER client/connection/service_config.h
  NAMESPACE fabsched::client FILES kServiceConfig ${PROJECT_SOURCE_DIR}/proto/service_config.json)
