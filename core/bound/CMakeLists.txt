fabsched_core_part(fabsched_bound general_prover.cc)

add_subdirectory(exact)
add_subdirectory(instant)
add_subdirectory(lagrangian)
