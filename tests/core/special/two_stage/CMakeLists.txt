add_subdirectory(bound)
add_subdirectory(search)
