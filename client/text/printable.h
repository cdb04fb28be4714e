// Users' text on its way to a terminal.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace fabsched::client {

// The text with all that a terminal would obey written out as escapes, such as \u001b: control
// characters, changes of writing direction, and bytes that are not UTF-8.
std::string Printable(absl::string_view text);

// Printable, in quotes, and cut short if it would swamp a message.
std::string Quoted(absl::string_view text);

// "a, b, c", or "a, b and 8 more" if there are more than `max`.
std::string Listed(const std::vector<std::string>& items, size_t max = 10);

// "1 job", "2 jobs", "20,000 batches".
std::string Counted(int64_t count, absl::string_view noun);

}  // namespace fabsched::client
