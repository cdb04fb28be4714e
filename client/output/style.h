#pragma once

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "client/output/console.h"

namespace fabsched::client {

// The values are the terminal's own codes.
enum class Style { kBold = 1, kDim = 2, kRed = 31, kBlue = 34, kCyan = 36 };

inline std::string Styled(absl::string_view text, Style style, const Display& display) {
  if (!display.color) return std::string(text);
  return absl::StrCat("\x1b[", static_cast<int>(style), "m", text, "\x1b[0m");
}

}  // namespace fabsched::client
