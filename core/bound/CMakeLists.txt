fabsched_core_part(fabsched_bound batch_counter.cc instant_bound.cc prover.cc rounding.cc)

add_subdirectory(general)
add_subdirectory(makespan)
