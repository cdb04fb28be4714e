add_subdirectory(public)
add_subdirectory(shift)

# These hold no tests, and under a sanitizer they would measure nothing of use.
if(NOT FABSCHED_SANITIZE)
  add_subdirectory(load)
  add_subdirectory(search)
endif()
