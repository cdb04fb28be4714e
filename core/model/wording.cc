#include "core/model/wording.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <optional>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace fabsched {
namespace {

constexpr size_t kMaxQuotedBytes = 64;
constexpr size_t kMaxQuotedTexts = 4;

struct Character {
  uint32_t code;
  size_t bytes;
};

// Empty unless `text` starts with well-formed UTF-8.
std::optional<Character> FirstCharacter(absl::string_view text) {
  constexpr std::array<uint32_t, 5> kLeastCode = {0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t bytes = std::countl_one(lead);
  if (bytes == 0) return Character{.code = lead, .bytes = 1};
  if (bytes == 1 || bytes > 4 || bytes > text.size()) return std::nullopt;
  uint32_t code = lead & (0x7fU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xc0) != 0x80) return std::nullopt;
    code = (code << 6) | (next & 0x3f);
  }
  const bool surrogate = code >= 0xd800 && code <= 0xdfff;
  if (code < kLeastCode[bytes] || code > 0x10ffff || surrogate) return std::nullopt;
  return Character{.code = code, .bytes = bytes};
}

// Control codes, line separators and the marks that reorder text.
bool SteersDisplay(uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

// Returns how many bytes of `text` it took.
size_t AppendEscaped(absl::string_view text, std::string& out) {
  const std::optional<Character> character = FirstCharacter(text);
  if (!character) {
    absl::StrAppendFormat(&out, "\\x%02x", static_cast<uint8_t>(text[0]));
    return 1;
  }
  if (SteersDisplay(character->code)) {
    absl::StrAppendFormat(&out, "\\u%04x", character->code);
  } else {
    if (text[0] == '"' || text[0] == '\\') out += '\\';
    out.append(text.data(), character->bytes);
  }
  return character->bytes;
}

}  // namespace

std::string Quote(absl::string_view text) {
  std::string escaped;
  while (!text.empty() && escaped.size() < kMaxQuotedBytes) {
    text.remove_prefix(AppendEscaped(text, escaped));
  }
  return absl::StrCat("\"", escaped, text.empty() ? "\"" : "\"...");
}

std::string QuoteSome(std::span<const std::string> texts) {
  const size_t shown = std::min(texts.size(), kMaxQuotedTexts);
  std::string list;
  for (size_t i = 0; i < shown; ++i) {
    if (i > 0) list += i + 1 == texts.size() ? " and " : ", ";
    list += Quote(texts[i]);
  }
  if (shown < texts.size()) absl::StrAppend(&list, " and ", texts.size() - shown, " more");
  return list;
}

std::string Decimal(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  std::array<char, 32> digits = {};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string Count(int64_t count, absl::string_view singular, absl::string_view plural) {
  return absl::StrCat(count, " ", count == 1 ? singular : plural);
}

}  // namespace fabsched
