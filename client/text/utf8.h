#pragma once

#include <cstddef>
#include <optional>

#include "absl/strings/string_view.h"

namespace fabsched::client {

struct Character {
  char32_t code = 0;
  size_t bytes = 0;
};

// The character that `text` starts with; nothing if it is empty or does not start with UTF-8.
std::optional<Character> FirstCharacter(absl::string_view text);

// How many bytes at the start are UTF-8.
size_t ValidUtf8Length(absl::string_view bytes);

// How many columns of a terminal the text takes.
int DisplayWidth(absl::string_view text);

// The text without the blanks around it, no-break and zero-width spaces included.
absl::string_view Trimmed(absl::string_view text);

}  // namespace fabsched::client
