#pragma once

#include <string>

#include "absl/status/status.h"
#include "gmock/gmock.h"
#include "google/protobuf/util/json_util.h"
#include "gtest/gtest.h"

namespace fabsched::client {

// A message from JSON, by protobuf's parser and not by ours.
template <typename Message>
Message MessageFrom(const std::string& json) {
  Message message;
  const auto status = google::protobuf::util::JsonStringToMessage(json, &message);
  EXPECT_TRUE(status.ok()) << status;
  return message;
}

// For an absl::Status that blames the input, in words that include these.
inline auto IsBadInput(const std::string& words) {
  return testing::AllOf(
      testing::Property(&absl::Status::code, absl::StatusCode::kInvalidArgument),
      testing::ResultOf([](const absl::Status& status) { return std::string(status.message()); },
                        testing::HasSubstr(words)));
}

}  // namespace fabsched::client
