add_subdirectory(makespan)
