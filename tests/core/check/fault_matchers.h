#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/validate.h"

namespace fabsched {

inline constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinite = std::numeric_limits<double>::infinity();

template <typename Input>
struct Spoiler {
  std::function<void(Input&)> spoil;
  std::string message_start;
};

inline std::string OfJobB(const std::string& fault) { return R"(jobs[1] (id "B"): )" + fault; }

// The cure follows a semicolon.
inline void ExpectOneFault(const absl::Status& status, const std::string& start) {
  const std::string message(status.message());
  EXPECT_EQ(status.code(), absl::StatusCode::kInvalidArgument) << start;
  EXPECT_THAT(message, testing::AllOf(testing::StartsWith(start), testing::HasSubstr("; ")));
  EXPECT_EQ(std::ranges::count(message, '\n'), 0) << message;
}

inline void ExpectFaultsOf(const Problem& sound, const std::vector<Spoiler<Problem>>& spoilers,
                           const SolveOptions& options = {}) {
  ASSERT_EQ(Validate(sound, options), absl::OkStatus());
  for (const auto& [spoil, start] : spoilers) {
    Problem problem = sound;
    spoil(problem);
    ExpectOneFault(Validate(problem, options), start);
  }
}

}  // namespace fabsched
