#include "client/files/json_builder.h"

#include "absl/algorithm/container.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

absl::Status UnknownField(const std::string& name, const google::protobuf::Descriptor& type) {
  std::vector<std::string> known(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) known[i] = type.field(i)->json_name();
  return absl::InvalidArgumentError(absl::StrCat("unknown field ", Quoted(name), "; the fields of ",
                                                 type.name(), " are ", absl::StrJoin(known, ", ")));
}

}  // namespace

absl::Status JsonBuilder::Key(const std::string& name) {
  OpenObject& object = open_.back();
  const google::protobuf::Descriptor& type = *object.message->GetDescriptor();
  const google::protobuf::FieldDescriptor* field = type.FindFieldByCamelcaseName(name);
  if (field == nullptr) field = type.FindFieldByName(name);
  if (field == nullptr) return WithPath(UnknownField(name, type));
  if (absl::c_linear_search(object.seen, field)) {
    return WithPath(absl::InvalidArgumentError(
        absl::StrCat("the field ", Quoted(name), " is given twice; keep one")));
  }
  object.seen.push_back(field);
  object.field = field;
  object.key = name;
  return absl::OkStatus();
}

absl::Status JsonBuilder::Value(const JsonValue& value) { return WithPath(Store(value)); }

absl::Status JsonBuilder::Store(const JsonValue& value) {
  if (open_.empty()) {
    if (value.kind != JsonValue::Kind::kObject) {
      return Unexpected(value, absl::StrCat("a ", root_.GetDescriptor()->name(), " in { }"));
    }
    open_.push_back({.message = &root_});
    return absl::OkStatus();
  }
  OpenObject& object = open_.back();
  const google::protobuf::FieldDescriptor& field = *object.field;
  const bool in_list = object.index >= 0;
  if (value.kind == JsonValue::Kind::kNull && !in_list) {
    FinishValue();  // The same as leaving the field out.
  } else if (field.is_repeated() && !in_list) {
    if (value.kind != JsonValue::Kind::kArray) return Unexpected(value, "a list in [ ]");
    object.index = 0;
  } else if (HoldsObjects(field)) {
    if (value.kind != JsonValue::Kind::kObject) return Unexpected(value, "an object in { }");
    const google::protobuf::Reflection& reflection = *object.message->GetReflection();
    open_.push_back({.message = in_list ? reflection.AddMessage(object.message, &field)
                                        : reflection.MutableMessage(object.message, &field)});
  } else {
    FABSCHED_RETURN_IF_ERROR(StorePlain(value, object));
    FinishValue();
  }
  return absl::OkStatus();
}

absl::Status JsonBuilder::StorePlain(const JsonValue& value, const OpenObject& object) const {
  absl::Status stored = StoreJsonValue(value, *object.field, *object.message);
  if (stored.ok() || value.kind != JsonValue::Kind::kString || !read_text_) return stored;
  const std::optional<absl::StatusOr<double>> number =
      read_text_(*object.message, *object.field, value.text);
  if (!number) return stored;
  if (number->ok())
    object.message->GetReflection()->SetDouble(object.message, object.field, **number);
  return number->status();
}

void JsonBuilder::End() {
  if (open_.back().index >= 0) {
    open_.back().index = -1;
  } else {
    open_.pop_back();
  }
  if (!open_.empty()) FinishValue();
}

void JsonBuilder::FinishValue() {
  OpenObject& object = open_.back();
  if (object.index >= 0) {
    ++object.index;
  } else {
    object.field = nullptr;
  }
}

std::string JsonBuilder::Path() const {
  std::string path;
  for (const OpenObject& object : open_) {
    if (object.field == nullptr) break;
    absl::StrAppend(&path, path.empty() ? "" : ".", object.key);
    if (object.index >= 0) absl::StrAppend(&path, "[", object.index, "]");
  }
  return path;
}

absl::Status JsonBuilder::WithPath(const absl::Status& status) const {
  if (status.ok() || Path().empty()) return status;
  return absl::InvalidArgumentError(absl::StrCat(Path(), ": ", status.message()));
}

}  // namespace fabsched::client
