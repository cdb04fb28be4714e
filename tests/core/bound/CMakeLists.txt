add_subdirectory(general)
add_subdirectory(makespan)
