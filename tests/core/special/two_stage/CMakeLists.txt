add_subdirectory(bound)
add_subdirectory(construct)
add_subdirectory(search)
