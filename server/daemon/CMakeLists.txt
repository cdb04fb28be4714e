find_package(CLI11 CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED GLOBAL)
find_package(OpenSSL REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET GLOBAL libmicrohttpd)
find_package(prometheus-cpp CONFIG REQUIRED)
find_package(spdlog CONFIG REQUIRED GLOBAL)

add_library(fabsched_daemon STATIC
  address.cc daemon.cc flags.cc http_server.cc log.cc metrics.cc stop_signals.cc tls.cc)
target_compile_definitions(fabsched_daemon PRIVATE FABSCHED_VERSION="${PROJECT_VERSION}")
target_link_libraries(fabsched_daemon
  PUBLIC fabsched_server prometheus-cpp::core
  PRIVATE fabsched_codec absl::strings CLI11::CLI11 gRPC::grpc++_reflection
          nlohmann_json::nlohmann_json OpenSSL::SSL PkgConfig::MICROHTTPD spdlog::spdlog)

add_executable(fabsched-server main.cc)
target_link_libraries(fabsched-server PRIVATE fabsched_daemon absl::synchronization)
