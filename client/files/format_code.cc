#include "client/files/format_code.h"

#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"

namespace fabsched::client {
namespace {

void MakeNumberPlain(FormatSection& section) {
  std::vector<FormatToken>& tokens = section.tokens;
  const bool is_fraction = section.Has("?") && std::ranges::any_of(tokens, [](const auto& token) {
                             return token.literal == "/";
                           });
  if (!is_fraction && !section.Has("e")) return;
  const auto is_part = [](const FormatToken& token) {
    return token.is_digit() || (token.literal.size() == 1 && absl::ascii_isdigit(token.literal[0]));
  };
  const auto first = std::ranges::find_if(tokens, is_part);
  if (first == tokens.end()) return;
  *first = {.symbol = "0"};
  tokens.erase(first + 1, std::ranges::find_if(tokens.rbegin(), tokens.rend(), is_part).base());
}

}  // namespace

bool FormatSection::Has(absl::string_view initials) const {
  return std::ranges::any_of(tokens, [&](const FormatToken& token) {
    return !token.symbol.empty() && absl::StrContains(initials, token.symbol.front());
  });
}

bool FormatSection::Admits(double number) const {
  return relation.empty() || absl::StrContains(relation, number < bound   ? '<'
                                                         : number > bound ? '>'
                                                                          : '=');
}

std::vector<FormatSection> ParseFormatCode(absl::string_view code) {
  constexpr size_t kMaxBytes = 1024;  // Excel allows 255 characters.
  static constexpr LazyRE2 kSymbol = {
      R"((?i)(general|am/pm|a/p|e[+-]|\[h+\]|\[m+\]|\[s+\]|y+|m+|d+|h+|s+|[0#?.,%@;]))"};
  static constexpr LazyRE2 kCondition = {R"(\[([<>=]+)([^\]]*)\])"};
  static constexpr LazyRE2 kPadding = {R"([_*].|\[[^$\]]*\])"};  // And colours.
  // In quotes, escaped, a currency with its locale, or plain.
  static constexpr LazyRE2 kLiteral = {R"re((?s)"([^"]*)"?|\\(.)|\[\$([^-\]]*)[^\]]*\]|(.))re"};
  if (code.empty() || code.size() > kMaxBytes) code = "0";
  std::vector<FormatSection> sections(1);
  for (re2::StringPiece rest(code.data(), code.size()); !rest.empty();) {
    FormatSection& section = sections.back();
    std::array<std::string, 4> parts;
    auto& [a, b, c, d] = parts;
    if (RE2::Consume(&rest, *kSymbol, &a)) {
      absl::AsciiStrToLower(&a);
      if (a == ";") {
        sections.emplace_back();
      } else {
        section.tokens.push_back({.symbol = a == "general" ? "0" : a});
      }
    } else if (RE2::Consume(&rest, *kCondition, &a, &b)) {
      if (absl::SimpleAtod(b, &section.bound)) section.relation = a;
    } else if (!RE2::Consume(&rest, *kPadding)) {
      if (!RE2::Consume(&rest, *kLiteral, &a, &b, &c, &d)) break;
      section.tokens.push_back({.literal = a.append(b).append(c).append(d)});
    }
  }
  std::ranges::for_each(sections, MakeNumberPlain);
  return sections;
}

absl::string_view BuiltInFormatCode(int id) {
  // From and to an id. Dates follow the reader's locale, and so do the East Asian ids from 27 to 36
  // and from 50 to 58.
  constexpr std::array<std::tuple<int, int, absl::string_view>, 22> kCodes = {{
      {2, 2, "0.00"},
      {3, 3, "#,##0"},
      {4, 4, "#,##0.00"},
      {9, 9, "0%"},
      {10, 10, "0.00%"},
      {15, 15, "d-mmm-yy"},
      {16, 16, "d-mmm"},
      {17, 17, "mmm-yy"},
      {18, 18, "h:mm AM/PM"},
      {19, 19, "h:mm:ss AM/PM"},
      {20, 20, "h:mm"},
      {21, 21, "h:mm:ss"},
      {22, 22, "yyyy-mm-dd hh:mm"},
      {32, 33, "h:mm:ss"},
      {14, 14, "yyyy-mm-dd"},
      {27, 36, "yyyy-mm-dd"},
      {37, 38, "#,##0"},
      {39, 40, "#,##0.00"},
      {45, 45, "mm:ss"},
      {46, 46, "[h]:mm:ss"},
      {47, 47, "mm:ss.0"},
      {50, 58, "yyyy-mm-dd"},
  }};
  for (const auto& [first, last, code] : kCodes) {
    if (id >= first && id <= last) return code;
  }
  return "";
}

}  // namespace fabsched::client
