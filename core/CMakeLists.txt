# The tests spend their time in the core, so it repays optimising even under a sanitizer.
if(FABSCHED_SANITIZE)
  add_compile_options($<$<CONFIG:Debug>:-O1>)
endif()

add_library(fabsched_core STATIC
  evaluate.cc fast_founder.cc incumbent.cc lower_bounds.cc sliced_solver.cc solve.cc startup.cc)
target_include_directories(fabsched_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(fabsched_core PUBLIC cxx_std_20)
target_link_libraries(fabsched_core
  PUBLIC absl::status absl::statusor absl::time Threads::Threads
  PRIVATE absl::flat_hash_map absl::flat_hash_set absl::inlined_vector absl::str_format
          absl::strings)

# fabsched_core_part(NAME SOURCE...): a folder of the library. Each is a target of its own, so that
# a unity build compiles it, and lints it, apart from the rest.
function(fabsched_core_part name)
  add_library(${name} OBJECT ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE absl::inlined_vector absl::time)
  target_sources(fabsched_core PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

add_subdirectory(model)
add_subdirectory(check)
add_subdirectory(solution)
add_subdirectory(construct)
add_subdirectory(bound)
add_subdirectory(search)
add_subdirectory(evolve)
add_subdirectory(special)
add_subdirectory(paper)
