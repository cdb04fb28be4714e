find_package(ZLIB REQUIRED GLOBAL)

add_library(fabsched_codec STATIC
  decode.cc decode_problem.cc encode.cc inflate.cc request_size.cc unreadable_jobs.cc wire.cc)
target_link_libraries(fabsched_codec
  PUBLIC fabsched_core
  PRIVATE fabsched_messages absl::inlined_vector absl::strings ZLIB::ZLIB)
