// The fields of a serialized message, read one at a time and without allocating.
#pragma once

#include <cstdint>

#include "absl/strings/string_view.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/wire_format_lite.h"

namespace fabsched::server {

using google::protobuf::internal::WireFormatLite;

// Both kinds of request have their problem under this number.
inline constexpr int kProblemField = v1::SolveRequest::kProblemFieldNumber;
static_assert(kProblemField == v1::EvaluateRequest::kProblemFieldNumber);

struct WireField {
  int number = 0;
  WireFormatLite::WireType type = WireFormatLite::WIRETYPE_VARINT;
  uint64_t varint = 0;
  absl::string_view bytes;  // Of a length-delimited field.
  absl::string_view whole;  // From its tag to its end.
};

inline bool ReadValue(google::protobuf::io::CodedInputStream& input, absl::string_view message,
                      WireField& field) {
  switch (field.type) {
    case WireFormatLite::WIRETYPE_VARINT:
      return input.ReadVarint64(&field.varint);
    case WireFormatLite::WIRETYPE_FIXED32:
      return input.Skip(sizeof(uint32_t));
    case WireFormatLite::WIRETYPE_FIXED64:
      return input.Skip(sizeof(uint64_t));
    case WireFormatLite::WIRETYPE_LENGTH_DELIMITED: {
      int size = 0;
      if (!input.ReadVarintSizeAsInt(&size)) return false;
      field.bytes = message.substr(input.CurrentPosition(), size);
      return input.Skip(size);
    }
    default:
      return false;
  }
}

// Returns false if the bytes are broken.
template <typename Visit>
bool ForEachField(absl::string_view message, Visit visit) {
  google::protobuf::io::CodedInputStream input(reinterpret_cast<const uint8_t*>(message.data()),
                                               static_cast<int>(message.size()));
  while (input.CurrentPosition() < message.size()) {
    const int begin = input.CurrentPosition();
    const uint32_t tag = input.ReadTag();
    WireField field = {WireFormatLite::GetTagFieldNumber(tag), WireFormatLite::GetTagWireType(tag)};
    if (field.number == 0 || !ReadValue(input, message, field)) return false;
    field.whole = message.substr(begin, input.CurrentPosition() - begin);
    visit(field);
  }
  return true;
}

// As far as the bytes can be read.
template <typename Visit>
void ForEachFieldOfProblem(absl::string_view request, Visit visit) {
  ForEachField(request, [&](const WireField& field) {
    if (field.number == kProblemField) ForEachField(field.bytes, visit);
  });
}

inline bool IsUtf8(absl::string_view text) {
  return google::protobuf::internal::IsStructurallyValidUTF8(text.data(),
                                                             static_cast<int>(text.size()));
}

}  // namespace fabsched::server
