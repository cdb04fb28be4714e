#include "tests/fuzz/mutate_message.h"

#include <array>
#include <string>

#include "absl/strings/str_cat.h"
#include "google/protobuf/text_format.h"

namespace fabsched {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// Those that do not suit a field's type fail to parse, and change nothing.
constexpr std::array kAwkwardNumbers = {"0",          "1",          "2",
                                        "3",          "4",          "7",
                                        "-1",         "64",         "1000",
                                        "0.5",        "1e-12",      "1e-300",
                                        "5e-324",     "-0.0",       "1.7e9",
                                        "1e17",       "1e150",      "1e299",
                                        "1000000000", "2147483647", "-2147483648",
                                        "nan",        "inf",        "0.9999",
                                        "300.25",     "999999999",  "9223372036854775807"};
constexpr std::array kAwkwardTexts = {"",      "J0",   "J1",   "J2", "S1-M1", "S2-M1",
                                      "S1-M2", "M1.0", "M2.1", "F1", "F2",    "\\n%é"};

void AddAwkwardValue(Message& message, const FieldDescriptor& field, std::mt19937& random) {
  const std::string value =
      field.type() == FieldDescriptor::TYPE_STRING
          ? absl::StrCat("\"", kAwkwardTexts.at(random() % kAwkwardTexts.size()), "\"")
          : kAwkwardNumbers.at(random() % kAwkwardNumbers.size());
  google::protobuf::TextFormat::ParseFieldValueFromString(value, &field, &message);
}

void MutateList(Message& message, const FieldDescriptor& field, std::mt19937& random) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  const int size = reflection.FieldSize(message, &field);
  const bool of_messages = field.type() == FieldDescriptor::TYPE_MESSAGE;
  const int index = size == 0 ? 0 : static_cast<int>(random() % size);
  if (of_messages && size > 0 && random() % 4 != 0) {
    MutateMessage(*reflection.MutableRepeatedMessage(&message, &field, index), random);
    return;
  }
  if (size > 0 && random() % 4 != 0) {
    reflection.SwapElements(&message, &field, index, size - 1);
    reflection.RemoveLast(&message, &field);
    if (of_messages || random() % 4 == 0) return;
  }
  if (!of_messages) {
    AddAwkwardValue(message, field, random);
  } else if (Message* added = reflection.AddMessage(&message, &field); size > 0) {
    added->CopyFrom(reflection.GetRepeatedMessage(message, &field, index));
  }
}

}  // namespace

void MutateMessage(Message& message, std::mt19937& random) {
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  const FieldDescriptor& field = *type.field(static_cast<int>(random() % type.field_count()));
  if (random() % 16 == 0) {
    message.GetReflection()->ClearField(&message, &field);
  } else if (field.is_repeated()) {
    MutateList(message, field, random);
  } else if (field.type() == FieldDescriptor::TYPE_MESSAGE) {
    MutateMessage(*message.GetReflection()->MutableMessage(&message, &field), random);
  } else {
    AddAwkwardValue(message, field, random);
  }
}

}  // namespace fabsched
