#include "client/files/json_value.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/text/printable.h"
#include "google/protobuf/duration.pb.h"
#include "google/protobuf/reflection.h"
#include "google/protobuf/util/time_util.h"

namespace fabsched::client {
namespace {

using google::protobuf::Duration;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using Kind = JsonValue::Kind;

// Protobuf JSON allows any number in quotes, "NaN" and "Infinity" too. The service judges those.
std::optional<double> AsDouble(const JsonValue& value) {
  double number = 0;
  const bool hexadecimal = value.text.find_first_of("xX") != std::string::npos;
  if (hexadecimal || !absl::SimpleAtod(value.text, &number)) return std::nullopt;
  const bool overflowed = std::isinf(number) && !absl::EndsWith(value.text, "Infinity");
  return overflowed ? std::nullopt : std::optional(number);
}

template <typename Integer>
std::optional<Integer> AsInteger(const JsonValue& value) {
  if (Integer integer = 0; absl::SimpleAtoi(value.text, &integer)) return integer;
  const std::optional<double> number = AsDouble(value);
  const auto limit = static_cast<double>(std::numeric_limits<Integer>::max());
  if (!number || !(std::abs(*number) <= std::min(limit, 0x1p53)) ||
      std::trunc(*number) != *number) {
    return std::nullopt;
  }
  return static_cast<Integer>(*number);
}

std::optional<int32_t> AsEnum(const JsonValue& value, const FieldDescriptor& field) {
  const auto* named = field.enum_type()->FindValueByName(value.text);
  return named != nullptr ? named->number() : AsInteger<int32_t>(value);
}

absl::Status StoreDuration(const JsonValue& value, const FieldDescriptor& field, Message& message) {
  Duration duration;
  if (!google::protobuf::util::TimeUtil::FromString(value.text, &duration)) {
    return Unexpected(value, "a duration such as \"1.5s\"");
  }
  message.GetReflection()->MutableMessage(&message, &field)->CopyFrom(duration);
  return absl::OkStatus();
}

}  // namespace

bool HoldsObjects(const FieldDescriptor& field) {
  return field.message_type() != nullptr && field.message_type() != Duration::descriptor();
}

absl::Status Unexpected(const JsonValue& value, const std::string& expected) {
  std::string found = value.text;
  if (value.kind == Kind::kNull) found = "null";
  if (value.kind == Kind::kString) found = Quoted(value.text);
  if (value.kind == Kind::kObject) found = "an object";
  if (value.kind == Kind::kArray) found = "a list";
  return absl::InvalidArgumentError(absl::StrCat("expected ", expected, ", but found ", found));
}

absl::Status StoreJsonValue(const JsonValue& value, const FieldDescriptor& field,
                            Message& message) {
  using google::protobuf::Reflection;
  const auto store = [&](const auto& parsed, auto set, auto add, const std::string& expected) {
    if (!parsed) return Unexpected(value, expected);
    (message.GetReflection()->*(field.is_repeated() ? add : set))(&message, &field, *parsed);
    return absl::OkStatus();
  };
  switch (field.cpp_type()) {
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return store(AsDouble(value), &Reflection::SetDouble, &Reflection::AddDouble,
                   "a number such as 2.5");
    case FieldDescriptor::CPPTYPE_INT32:
      return store(AsInteger<int32_t>(value), &Reflection::SetInt32, &Reflection::AddInt32,
                   "a whole number of at most 2147483647");
    case FieldDescriptor::CPPTYPE_INT64:
      return store(AsInteger<int64_t>(value), &Reflection::SetInt64, &Reflection::AddInt64,
                   "a whole number");
    case FieldDescriptor::CPPTYPE_BOOL:
      return store(
          value.kind == Kind::kBoolean ? std::optional(value.text == "true") : std::nullopt,
          &Reflection::SetBool, &Reflection::AddBool, "true or false");
    case FieldDescriptor::CPPTYPE_ENUM:
      return store(AsEnum(value, field), &Reflection::SetEnumValue, &Reflection::AddEnumValue,
                   absl::StrCat("a value of ", field.enum_type()->name()));
    case FieldDescriptor::CPPTYPE_STRING:
      return store(value.kind == Kind::kString ? std::optional(value.text) : std::nullopt,
                   &Reflection::SetString, &Reflection::AddString, "text in quotes");
    case FieldDescriptor::CPPTYPE_MESSAGE:
      return StoreDuration(value, field, message);
    default:
      return absl::InvalidArgumentError(
          absl::StrCat("fields of type ", field.type_name(), " cannot be read"));
  }
}

}  // namespace fabsched::client
