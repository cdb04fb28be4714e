# libFuzzer targets. To build and run one:
#   CC=clang-19 CXX=clang++-19 cmake -B build/fuzz -DFABSCHED_FUZZ=ON \
#     -DFABSCHED_SANITIZE=fuzzer-no-link,address,undefined
#   cmake --build build/fuzz --target request_fuzzer
#   build/fuzz/bin/request_fuzzer -max_total_time=60
option(FABSCHED_FUZZ "Link the fuzzers with libFuzzer, which needs Clang" OFF)

# fabsched_fuzzer(NAME SOURCES file... LIBRARIES target...)
# Without FABSCHED_FUZZ it is only compiled, so that it keeps up with the code.
function(fabsched_fuzzer name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  if(FABSCHED_FUZZ)
    add_executable(${name} ${ARG_SOURCES})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${ARG_SOURCES})
  endif()
  target_link_libraries(${name} PRIVATE ${ARG_LIBRARIES})
endfunction()

fabsched_fuzzer(request_fuzzer
  SOURCES mutate_message.cc request_fuzzer.cc
  LIBRARIES fabsched_codec fabsched_pool fabsched_test_messages)
fabsched_fuzzer(csv_fuzzer SOURCES csv_fuzzer.cc LIBRARIES fabsched_files)
