add_library(fabsched_core STATIC incumbent.cc sliced_solver.cc solve.cc)
target_include_directories(fabsched_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(fabsched_core PUBLIC cxx_std_20)
target_link_libraries(fabsched_core
  PUBLIC absl::status absl::statusor absl::time Threads::Threads
  PRIVATE absl::flat_hash_map absl::flat_hash_set absl::inlined_vector absl::str_format
          absl::strings)

add_subdirectory(model)
add_subdirectory(construct)
add_subdirectory(bound)
add_subdirectory(search)
add_subdirectory(paper)
target_sources(fabsched_core PRIVATE evaluate.cc)
