#include "client/files/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "absl/strings/ascii.h"

namespace fabsched::client {

std::string Folded(absl::string_view text) {
  // Sorting a run of accents takes quadratic time, and no name, title or number is this long.
  constexpr size_t kMaxBytes = 1024;
  if (text.size() > kMaxBytes ||
      std::ranges::all_of(text, [](char c) { return absl::ascii_isascii(c); })) {
    return absl::AsciiStrToLower(text);
  }
  const std::string terminated(text);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> folded(
      utf8proc_NFKC_Casefold(reinterpret_cast<const utf8proc_uint8_t*>(terminated.c_str())),
      &std::free);
  return folded ? std::string(reinterpret_cast<const char*>(folded.get())) : terminated;
}

}  // namespace fabsched::client
