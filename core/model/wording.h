// Pieces of messages. Whatever the caller sent, they are short, one line long and valid UTF-8.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "absl/strings/string_view.h"

namespace fabsched {

// In double quotes, with control characters and malformed bytes escaped. A long text is cut.
std::string Quote(absl::string_view text);

// Such as `"a", "b", "c" and 7 more`.
std::string QuoteSome(std::span<const std::string> texts);

// The shortest decimal that reads back as `value`.
std::string Decimal(double value);

// Such as `1 job` or `2 jobs`.
std::string Count(int64_t count, absl::string_view singular, absl::string_view plural);

}  // namespace fabsched
