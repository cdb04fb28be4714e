#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/files/json.h"
#include "client/files/json_builder.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// The library's events carry no place, but its stream knows how far it has read.
class PositionedBuffer : public std::streambuf {
 public:
  explicit PositionedBuffer(absl::string_view text) {
    char* begin = const_cast<char*>(text.data());
    setg(begin, begin, begin + text.size());
  }
  const char* position() const { return gptr(); }
};

// Drops the library's own numbering and place, and its echo of the input, which has no bound.
std::string SyntaxCause(absl::string_view what) {
  const size_t dash = what.find(" - ");
  what.remove_prefix(dash != absl::string_view::npos ? dash + 3 : what.find("] ") + 2);
  return Printable(what.substr(0, std::min<size_t>(what.find("; last read"), 120)));
}

const char* SyntaxHint(absl::string_view from_fault) {
  if (from_fault.empty()) return ". The file ends too soon";
  if (from_fault[0] == '/' || from_fault[0] == '#') return ". JSON has no comments";
  if (from_fault[0] == '`') return ". Remove the Markdown fence around it";
  if (from_fault[0] == ']' || from_fault[0] == '}') return ". Look for a comma just before it";
  if (from_fault[0] == '\'' || absl::StartsWith(from_fault, "\u201c")) {
    return ". JSON takes only straight double quotes";
  }
  for (const char* word : {"NaN", "Infinity", "-Infinity"}) {
    if (absl::StartsWith(from_fault, word)) return ". Give a finite number";
  }
  return "";
}

class EventHandler : public nlohmann::json_sax<nlohmann::json> {
 public:
  EventHandler(const TextFile& file, const PositionedBuffer& buffer,
               google::protobuf::Message& message, const JsonTextReader& read_text)
      : file_(file), buffer_(buffer), builder_(message, read_text) {
    Advance();
  }

  const absl::Status& status() const { return status_; }

  bool null() override { return Value(Kind::kNull); }
  bool boolean(bool value) override { return Value(Kind::kBoolean, value ? "true" : "false"); }
  bool number_integer(int64_t value) override { return Value(Kind::kNumber, absl::StrCat(value)); }
  bool number_unsigned(uint64_t value) override {
    return Value(Kind::kNumber, absl::StrCat(value));
  }
  bool number_float(double /*value*/, const std::string& text) override {
    return Value(Kind::kNumber, text);
  }
  bool string(std::string& text) override { return Value(Kind::kString, text); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(size_t /*size*/) override { return Value(Kind::kObject); }
  bool start_array(size_t /*size*/) override { return Value(Kind::kArray); }
  bool key(std::string& name) override { return Check(builder_.Key(name)); }
  bool end_object() override { return End(); }
  bool end_array() override { return End(); }

  bool parse_error(size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string path = builder_.Path();
    const char* hint = SyntaxHint(absl::string_view(file_.text).substr(TokenStart()));
    return Check(absl::InvalidArgumentError(absl::StrCat(
        path, path.empty() ? "" : ": ", "not valid JSON: ", SyntaxCause(error.what()), hint)));
  }

 private:
  using Kind = JsonValue::Kind;

  bool Value(Kind kind, std::string text = "") {
    if (!Check(builder_.Value({kind, std::move(text)}))) return false;
    // To find the end of a number, the parser has read one character more.
    if (kind == Kind::kNumber && !absl::ascii_isdigit(file_.text[token_end_ - 1])) --token_end_;
    return true;
  }

  bool End() {
    builder_.End();
    Advance();
    return true;
  }

  bool Check(const absl::Status& status) {
    if (!status.ok()) status_ = file_.ErrorAt(TokenStart(), status.message());
    Advance();
    return status.ok();
  }

  void Advance() { token_end_ = buffer_.position() - file_.text.data(); }

  size_t TokenStart() const {
    return std::min(file_.text.find_first_not_of(" \t\n,:", token_end_), file_.text.size());
  }

  const TextFile& file_;
  const PositionedBuffer& buffer_;
  JsonBuilder builder_;
  size_t token_end_ = 0;  // The offset in the file at which the last good token ends.
  absl::Status status_;
};

}  // namespace

absl::Status ParseJson(const TextFile& file, absl::string_view json,
                       google::protobuf::Message& message, const JsonTextReader& read_text) {
  PositionedBuffer buffer(json);
  std::istream stream(&buffer);
  EventHandler handler(file, buffer, message, read_text);
  nlohmann::json::sax_parse(stream, &handler);
  return handler.status();
}

}  // namespace fabsched::client
