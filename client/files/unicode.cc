#include "client/files/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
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

std::string Utf8Of(const std::u16string& utf16) {
  std::string text;
  for (size_t i = 0; i < utf16.size(); ++i) {
    int32_t code = utf16[i];
    if (code >> 10 == 0xd800 >> 10 && i + 1 < utf16.size() && utf16[i + 1] >> 10 == 0xdc00 >> 10) {
      code = 0x10000 + ((code - 0xd800) << 10) + (utf16[++i] - 0xdc00);
    }
    std::array<utf8proc_uint8_t, 4> bytes;
    const auto size =
        utf8proc_encode_char(utf8proc_codepoint_valid(code) ? code : 0xfffd, bytes.data());
    text.append(bytes.begin(), bytes.begin() + size);
  }
  return text;
}

}  // namespace fabsched::client
