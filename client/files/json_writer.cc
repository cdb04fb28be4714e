#include "client/files/json.h"
#include "google/protobuf/util/json_util.h"

namespace fabsched::client {

std::string ToJsonLine(const google::protobuf::Message& message) {
  std::string json;
  // Only an Any or a Duration of millennia can fail, and no message of the API holds either.
  static_cast<void>(google::protobuf::util::MessageToJsonString(message, &json));
  json += '\n';
  return json;
}

std::string ToJsonDocument(const google::protobuf::Message& message) {
  std::string document;
  int list_depth = 0;
  bool in_string = false;
  bool escaped = false;
  char previous = '\0';
  for (const char c : ToJsonLine(message)) {
    if (in_string) {
      in_string = escaped || c != '"';
      escaped = !escaped && c == '\\';
    } else {
      if (list_depth == 1 && c == '{') document += "\n  ";
      if (list_depth == 1 && c == ']' && previous == '}') document += '\n';
      if (c == '[') ++list_depth;
      if (c == ']') --list_depth;
      in_string = c == '"';
    }
    document += c;
    previous = c;
  }
  return document;
}

}  // namespace fabsched::client
