#pragma once

#include <string>

#include "absl/strings/string_view.h"

namespace fabsched::client {

// One spelling for texts that look alike, for comparing and parsing them: in lower case, with
// accents composed, full-width forms made plain and invisible characters dropped (NFKC_Casefold).
std::string Folded(absl::string_view text);

// Half of a surrogate pair becomes U+FFFD.
std::string Utf8Of(const std::u16string& utf16);

}  // namespace fabsched::client
