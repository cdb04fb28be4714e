// Messages as protobuf JSON. Protobuf's own parser is not used, because it gives no line for an
// error and lets a repeated field silently replace the first.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "client/files/text_file.h"

namespace google::protobuf {
class FieldDescriptor;
class Message;
}  // namespace google::protobuf

namespace fabsched::client {

// Gives the value of a numeric field from text that is no number, such as a date. It returns
// nothing for a field that takes no such text.
using JsonTextReader = std::function<std::optional<absl::StatusOr<double>>(
    google::protobuf::Message& message, const google::protobuf::FieldDescriptor& field,
    absl::string_view text)>;

// Reads `json`, which is all or part of the file's text, with names in camelCase or snake_case.
// An error gives the line, the column and the path of the field.
absl::Status ParseJson(const TextFile& file, absl::string_view json,
                       google::protobuf::Message& message,
                       const JsonTextReader& read_text = nullptr);

// One line. Numbers keep their full precision.
std::string ToJsonLine(const google::protobuf::Message& message);

// The same with a line for each job or batch, for people and for diff.
std::string ToJsonDocument(const google::protobuf::Message& message);

}  // namespace fabsched::client
