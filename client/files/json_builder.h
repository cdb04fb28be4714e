#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/files/json.h"
#include "client/files/json_value.h"
#include "google/protobuf/message.h"

namespace fabsched::client {

// Fills a message from the events of a JSON parser, by the rules of protobuf JSON. An error names
// the field by its path, such as jobs[3].size, and is the end of the builder's use.
class JsonBuilder {
 public:
  JsonBuilder(google::protobuf::Message& root, const JsonTextReader& read_text)
      : root_(root), read_text_(read_text) {}

  absl::Status Key(const std::string& name);
  // A plain value, or the start of an object or a list.
  absl::Status Value(const JsonValue& value);
  // The end of an object or a list.
  void End();

  // The path of the value that comes next.
  std::string Path() const;

 private:
  struct OpenObject {
    google::protobuf::Message* message = nullptr;
    std::vector<const google::protobuf::FieldDescriptor*> seen;
    const google::protobuf::FieldDescriptor* field = nullptr;  // Null between fields.
    std::string key;                                           // The field's name as written.
    int index = -1;  // In the field's list; negative outside it.
  };

  absl::Status Store(const JsonValue& value);
  absl::Status StorePlain(const JsonValue& value, const OpenObject& object) const;
  void FinishValue();
  absl::Status WithPath(const absl::Status& status) const;

  google::protobuf::Message& root_;
  const JsonTextReader& read_text_;
  std::vector<OpenObject> open_;
};

}  // namespace fabsched::client
