#include "client/text/printable.h"

#include <algorithm>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

bool SteersTerminal(char32_t code) {
  const bool control = code < 0x20 || (code >= 0x7f && code <= 0x9f);
  const bool direction = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  return control || direction;
}

// Moves one character from `text` to `printable`.
void TakeCharacter(absl::string_view& text, std::string& printable) {
  const std::optional<Character> character = FirstCharacter(text);
  if (!character) {
    absl::StrAppendFormat(&printable, "\\x%02x", static_cast<unsigned char>(text.front()));
  } else if (SteersTerminal(character->code)) {
    absl::StrAppendFormat(&printable, "\\u%04x", static_cast<uint32_t>(character->code));
  } else {
    printable.append(text.data(), character->bytes);
  }
  text.remove_prefix(character ? character->bytes : 1);
}

}  // namespace

std::string Printable(absl::string_view text) {
  std::string printable;
  while (!text.empty()) TakeCharacter(text, printable);
  return printable;
}

std::string Quoted(absl::string_view text) {
  constexpr size_t kMaxBytes = 60;
  std::string printable;
  while (!text.empty() && printable.size() < kMaxBytes) TakeCharacter(text, printable);
  return absl::StrCat("\"", printable, text.empty() ? "" : "...", "\"");
}

std::string Listed(const std::vector<std::string>& items, size_t max) {
  std::string list;
  for (size_t i = 0; i < std::min(items.size(), max); ++i) {
    absl::StrAppend(&list, i == 0 ? "" : ", ", items[i]);
  }
  return items.size() > max ? absl::StrCat(list, " and ", items.size() - max, " more") : list;
}

std::string Counted(int64_t count, absl::string_view noun) {
  std::string digits = absl::StrCat(count);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  const char* plural = absl::EndsWith(noun, "ch") ? "es" : "s";
  return absl::StrCat(digits, " ", noun, count == 1 ? "" : plural);
}

}  // namespace fabsched::client
