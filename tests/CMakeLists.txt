find_package(GTest CONFIG REQUIRED)
include(GoogleTest)

# The programs that have a test with OnThreads in its name, for ThreadSanitizer.
add_custom_target(tests_on_threads)

# fabsched_test(NAME SOURCES file... [LIBRARIES target...] [LABEL label])
function(fabsched_test name)
  cmake_parse_arguments(ARG "" "LABEL" "SOURCES;LIBRARIES" ${ARGN})
  if(NOT ARG_LABEL)
    set(ARG_LABEL ${name})
  endif()
  add_executable(${name} ${ARG_SOURCES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  target_link_libraries(${name} PRIVATE ${ARG_LIBRARIES} fabsched_test_main)
  target_precompile_headers(${name} REUSE_FROM fabsched_test_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${ARG_LABEL} TIMEOUT 300)
  foreach(source IN LISTS ARG_SOURCES)
    file(STRINGS ${source} threaded_tests REGEX OnThreads)
    if(threaded_tests)
      add_dependencies(tests_on_threads ${name})
    endif()
  endforeach()
endfunction()

add_subdirectory(support)
# The longest tests first, so that none is left to run alone at the end.
add_subdirectory(bench)
add_subdirectory(e2e)
add_subdirectory(fuzz)
add_subdirectory(server)
add_subdirectory(core)
add_subdirectory(client)
