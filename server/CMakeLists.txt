find_path(FABSCHED_GRPC_PROTO_DIR grpc/health/v1/health.proto
          PATHS /usr/share/grpc-proto REQUIRED DOC "Where gRPC's own .proto files are")
fabsched_proto_library(fabsched_health_messages
  ROOT ${FABSCHED_GRPC_PROTO_DIR} PROTOS grpc/health/v1/health.proto)
fabsched_proto_library(fabsched_health GRPC
  ROOT ${FABSCHED_GRPC_PROTO_DIR} PROTOS grpc/health/v1/health.proto)
target_link_libraries(fabsched_health PUBLIC fabsched_health_messages)

add_subdirectory(pool)
add_subdirectory(codec)

# The service, which fabsched-server puts on a port and the CLI runs inside its process.
add_library(fabsched_server STATIC
  call.cc evaluate_handler.cc health_service.cc heartbeat.cc host.cc in_process_server.cc
  raw_service.cc solve_handler.cc)
target_link_libraries(fabsched_server
  PUBLIC fabsched_pool fabsched_proto
  PRIVATE fabsched_codec fabsched_health absl::strings)

add_subdirectory(daemon)
