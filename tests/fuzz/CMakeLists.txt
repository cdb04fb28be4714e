# libFuzzer targets. To build and run one:
#   CC=clang-19 CXX=clang++-19 cmake -B build/fuzz -DFABSCHED_FUZZ=ON \
#     -DFABSCHED_SANITIZE=fuzzer-no-link,address,undefined
#   cmake --build build/fuzz --target request_fuzzer
#   build/fuzz/bin/request_fuzzer -max_total_time=60
option(FABSCHED_FUZZ "Link the fuzzers with libFuzzer, which needs Clang" OFF)

# Apart from the fuzzers, since a unity build would show it whether they have a mutator.
add_library(fabsched_plain_driver OBJECT plain_driver.cc)
target_include_directories(fabsched_plain_driver PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(fabsched_plain_driver PUBLIC absl::strings)

# fabsched_fuzzer(NAME SOURCES file... LIBRARIES target... [SEEDS file...])
# Without FABSCHED_FUZZ it is a short test, so that it keeps up with the code.
function(fabsched_fuzzer name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES;SEEDS" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE ${ARG_LIBRARIES})
  if(FABSCHED_FUZZ)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(${name} PRIVATE fabsched_plain_driver)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    add_test(NAME ${name} COMMAND ${name} 1000 ${ARG_SEEDS})
    set_tests_properties(${name} PROPERTIES LABELS fuzz TIMEOUT 300)
  endif()
endfunction()

fabsched_fuzzer(request_fuzzer
  SOURCES mutate_message.cc request_fuzzer.cc
  LIBRARIES fabsched_codec fabsched_pool fabsched_test_messages)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
file(GLOB seeds CONFIGURE_DEPENDS seeds/*)
fabsched_fuzzer(csv_fuzzer
  SOURCES csv_fuzzer.cc pack_workbook.cc
  LIBRARIES fabsched_files PkgConfig::LIBZIP
  SEEDS ${seeds})
