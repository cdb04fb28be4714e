# One translation unit: the annealer's loop gains from inlining across these files.
add_library(fabsched_search OBJECT
  anneal.cc annealer.cc breeder.cc budget.cc child.cc differential.cc eda_de.cc exchanges.cc
  fluid_annealer.cc heat.cc member.cc objective.cc offspring.cc packing.cc partners.cc population.cc
  price_list.cc probability_model.cc proof.cc recut.cc rough_plan.cc search_space.cc seating.cc
  sequence_moves.cc steered_annealer.cc task_board.cc tighten.cc timetable.cc working_plan.cc)
set_target_properties(fabsched_search PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(fabsched_search PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_search PRIVATE absl::inlined_vector absl::time)
target_sources(fabsched_core PRIVATE $<TARGET_OBJECTS:fabsched_search>)
