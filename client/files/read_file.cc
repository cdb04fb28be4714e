#include "client/files/read_file.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "absl/strings/str_cat.h"
#include "client/text/printable.h"

namespace fabsched::client {

absl::StatusOr<std::string> ReadFile(const std::string& path) {
  constexpr size_t kMaxBytes = size_t{1} << 30;  // Input with no end must not take all the memory.
  const auto failure = [&](const char* cause) {
    return absl::InvalidArgumentError(absl::StrCat("cannot read ", NameOfFile(path), ": ", cause));
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), &std::fclose);
  FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) return failure(std::strerror(errno));

  std::string bytes;
  std::array<char, 1 << 16> block;
  while (std::feof(file) == 0) {
    const size_t count = std::fread(block.data(), 1, block.size(), file);
    if (std::ferror(file) != 0) return failure(std::strerror(errno));
    if (bytes.size() + count > kMaxBytes) return failure("it is larger than 1 GiB");
    bytes.append(block.data(), count);
  }
  return bytes;
}

std::string NameOfFile(const std::string& path) {
  return path == "-" ? "standard input" : Printable(path);
}

}  // namespace fabsched::client
