// Flags with values stricter than CLI11's own, which reads 010 as 8 and "" as 0. Each calls
// `store` with the value, or throws CLI::ValidationError with the cause.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/time/time.h"
#include "client/text/printable.h"

namespace fabsched::client {

// `parse` stores the value, or returns false if the text is not what is `expected`.
inline CLI::Option* AddParsedFlag(CLI::App& command, const std::string& name,
                                  const std::string& help, const std::string& expected,
                                  const std::function<bool(const std::string&)>& parse) {
  return command.add_option_function<std::string>(
      name,
      [=](const std::string& text) {
        if (parse(text)) return;
        throw CLI::ValidationError(name, absl::StrCat(Quoted(text), " is not ", expected));
      },
      help);
}

inline CLI::Option* AddPathFlag(CLI::App& command, const std::string& name, const std::string& help,
                                std::string& path) {
  const auto parse = [&path](const std::string& text) { return !(path = text).empty(); };
  return AddParsedFlag(command, name, help, "the name of a file", parse)->type_name("FILE");
}

template <typename Integer>
CLI::Option* AddIntegerFlag(CLI::App& command, const std::string& name, const std::string& help,
                            const std::function<void(Integer)>& store) {
  const auto parse = [=](const std::string& text) {
    Integer value = 0;
    if (!absl::SimpleAtoi(text, &value)) return false;
    store(value);
    return true;
  };
  const std::string expected =
      absl::StrCat("a whole number of at most ", std::numeric_limits<Integer>::max());
  return AddParsedFlag(command, name, help, expected, parse)->type_name("N");
}

inline bool ParseInRange(absl::string_view text, int min, int max, int& value) {
  return absl::SimpleAtoi(text, &value) && value >= min && value <= max;
}

inline CLI::Option* AddRangeFlag(CLI::App& command, const std::string& name,
                                 const std::string& help, int min, int max, int& value) {
  const auto parse = [min, max, &value](const std::string& text) {
    return ParseInRange(text, min, max, value);
  };
  return AddParsedFlag(command, name, help, absl::StrCat("a number from ", min, " to ", max), parse)
      ->type_name("N");
}

inline CLI::Option* AddNumberFlag(CLI::App& command, const std::string& name,
                                  const std::string& help,
                                  const std::function<void(double)>& store) {
  const auto parse = [=](const std::string& text) {
    double value = 0;
    if (!absl::SimpleAtod(text, &value)) return false;
    store(value);
    return true;
  };
  return AddParsedFlag(command, name, help, "a number such as 0.05", parse)->type_name("X");
}

// A number without a unit means seconds.
inline CLI::Option* AddDurationFlag(CLI::App& command, const std::string& name,
                                    const std::string& help,
                                    const std::function<void(absl::Duration)>& store) {
  const auto parse = [=](const std::string& text) {
    absl::Duration value;
    if ((!absl::ParseDuration(text, &value) && !absl::ParseDuration(text + "s", &value)) ||
        value < absl::ZeroDuration() || value == absl::InfiniteDuration()) {
      return false;
    }
    store(value);
    return true;
  };
  return AddParsedFlag(command, name, help, "a time such as 250ms, 1.5s or 2m", parse)
      ->type_name("TIME");
}

// Numbers from 1 to `max`, with commas between them.
inline bool ParseList(absl::string_view text, int max, std::vector<int>& values) {
  values.clear();
  for (const absl::string_view part : absl::StrSplit(text, ',')) {
    if (!ParseInRange(part, 1, max, values.emplace_back())) return false;
  }
  return true;
}

inline CLI::Option* AddPerStageFlag(CLI::App& command, const std::string& name,
                                    const std::string& help, int max, std::vector<int>& values,
                                    size_t max_stages = 2) {
  const auto parse = [max, max_stages, &values](const std::string& text) {
    return ParseList(text, max, values) && values.size() <= max_stages;
  };
  const std::string expected =
      absl::StrCat(max_stages == 2 ? "one or two" : absl::StrCat("up to ", max_stages),
                   " numbers from 1 to ", max, ", such as 2,3");
  return AddParsedFlag(command, name, help, expected, parse)->type_name("N[,N]");
}

template <typename Value>
CLI::Option* AddChoiceFlag(CLI::App& command, const std::string& name, const std::string& help,
                           const std::vector<std::pair<std::string, Value>>& choices,
                           const std::function<void(Value)>& store) {
  const auto parse = [=](const std::string& text) {
    const auto choice = std::ranges::find(choices, text, &std::pair<std::string, Value>::first);
    if (choice == choices.end()) return false;
    store(choice->second);
    return true;
  };
  const std::string words = absl::StrJoin(
      choices, ", ", [](std::string* out, const auto& choice) { *out += choice.first; });
  return AddParsedFlag(command, name,
                       absl::StrCat(help, ":\n", absl::StrReplaceAll(words, {{", ", "|"}})),
                       absl::StrCat("one of ", words), parse)
      ->type_name("NAME");
}

}  // namespace fabsched::client
