#pragma once

#include <string>

#include "absl/status/status.h"
#include "google/protobuf/message.h"

namespace fabsched::client {

struct JsonValue {
  enum class Kind { kNull, kBoolean, kNumber, kString, kObject, kArray };

  Kind kind = Kind::kNull;
  std::string text;  // Of a boolean, number or string, as written.
};

// Whether JSON writes the values of this field as objects.
bool HoldsObjects(const google::protobuf::FieldDescriptor& field);

// "expected WHAT, but found ...".
absl::Status Unexpected(const JsonValue& value, const std::string& expected);

// Sets a field that does not hold objects, or appends to it if it is repeated.
absl::Status StoreJsonValue(const JsonValue& value, const google::protobuf::FieldDescriptor& field,
                            google::protobuf::Message& message);

}  // namespace fabsched::client
