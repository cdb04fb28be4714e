#include "client/text/utf8.h"

#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cstdint>
#include <cwchar>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"

namespace fabsched::client {
namespace {

// wcwidth answers for the thread's locale, which for this program is "C".
int ColumnsOf(char32_t code) {
  if (code < 0x80) return 1;
  static const locale_t kUtf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const locale_t previous = uselocale(kUtf8);
  const int columns = wcwidth(static_cast<wchar_t>(code));
  uselocale(previous);
  return columns < 0 ? 1 : columns;
}

}  // namespace

std::optional<Character> FirstCharacter(absl::string_view text) {
  if (text.empty()) return std::nullopt;
  const auto* bytes = reinterpret_cast<const uint8_t*>(text.data());
  const auto length = static_cast<int32_t>(std::min<size_t>(text.size(), U8_MAX_LENGTH));
  int32_t end = 0;
  UChar32 code = 0;
  // A macro: loading the ICU library would slow every start.
  U8_NEXT(bytes, end, length, code);  // NOLINT(bugprone-inc-dec-in-conditions)
  if (code < 0) return std::nullopt;
  return Character{static_cast<char32_t>(code), static_cast<size_t>(end)};
}

size_t ValidUtf8Length(absl::string_view bytes) {
  size_t length = 0;
  while (const auto character = FirstCharacter(bytes.substr(length))) length += character->bytes;
  return length;
}

int DisplayWidth(absl::string_view text) {
  int width = 0;
  while (!text.empty()) {
    const Character character = FirstCharacter(text).value_or(Character{'?', 1});
    width += ColumnsOf(character.code);
    text.remove_prefix(character.bytes);
  }
  return width;
}

absl::string_view Trimmed(absl::string_view text) {
  static constexpr std::array<absl::string_view, 5> kBlanks = {"\u00a0", "\u200b", "\u202f",
                                                               "\u3000", "\ufeff"};
  for (size_t before = absl::string_view::npos; text.size() != before;) {
    before = text.size();
    text = absl::StripAsciiWhitespace(text);
    for (const absl::string_view blank : kBlanks) {
      text = absl::StripSuffix(absl::StripPrefix(text, blank), blank);
    }
  }
  return text;
}

}  // namespace fabsched::client
