// Stands in for libFuzzer in an ordinary build, so that a test can run each fuzzer for a moment.
// It has no coverage to steer by: it runs each file, and then short chains of random changes to it.
//   FUZZER RUNS [FILE...]
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "tests/server/support/scratch_folder.h"

// NOLINTBEGIN(readability-identifier-naming): these names are libFuzzer's.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);
extern "C" [[gnu::weak]] size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size,
                                                        unsigned int seed);

// Changes, drops or repeats one byte.
extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size) {
  static std::mt19937 random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must be repeatable.
  if (size == 0 || size == max_size) return size;
  uint8_t* const end = data + size;
  uint8_t* const place = data + random() % size;
  switch (random() % 4) {
    case 0:
      *place = static_cast<uint8_t>(random());
      return size;
    case 1:
      *place = data[random() % size];
      return size;
    case 2:
      std::copy(place + 1, end, place);
      return size - 1;
    default:
      std::copy_backward(place, end, end + 1);
      return size + 1;
  }
}
// NOLINTEND(readability-identifier-naming)

int main(int argc, char** argv) {
  constexpr unsigned kChainLength = 6;
  constexpr size_t kRoomToGrow = 8 << 10;
  unsigned runs = 0;
  if (argc < 2 || !absl::SimpleAtoi(argv[1], &runs)) {
    std::cerr << "Usage: FUZZER RUNS [FILE...]\n";
    return EXIT_FAILURE;
  }
  std::vector<std::string> files;
  for (const char* path : std::span(argv + 2, argv + argc)) {
    files.push_back(fabsched::server::TextOfFile(path));
  }
  if (files.empty()) files.emplace_back();

  std::vector<uint8_t> input;
  for (unsigned run = 0; run < runs; ++run) {
    if (run % kChainLength == 0) {
      const std::string& file = files[run / kChainLength % files.size()];
      input.assign(file.begin(), file.end());
    } else {
      const size_t size = input.size();
      input.resize(size + kRoomToGrow);
      input.resize(LLVMFuzzerCustomMutator == nullptr
                       ? LLVMFuzzerMutate(input.data(), size, input.size())
                       : LLVMFuzzerCustomMutator(input.data(), size, input.size(), run));
    }
    LLVMFuzzerTestOneInput(input.data(), input.size());
  }
  return EXIT_SUCCESS;
}
