#include "server/codec/wire.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "absl/strings/str_cat.h"
#include "core/check/fault_list.h"
#include "core/model/limits.h"
#include "core/model/wording.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/wire_format.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::internal::WireFormat;
using google::protobuf::internal::WireFormatLite;

struct WireField {
  int number = 0;
  WireFormatLite::WireType type = WireFormatLite::WIRETYPE_VARINT;
  uint64_t varint = 0;
  absl::string_view bytes;  // Of a length-delimited field.
};

bool ReadValue(google::protobuf::io::CodedInputStream& input, absl::string_view message,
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
    const uint32_t tag = input.ReadTag();
    WireField field = {WireFormatLite::GetTagFieldNumber(tag), WireFormatLite::GetTagWireType(tag)};
    if (field.number == 0 || !ReadValue(input, message, field)) return false;
    visit(field);
  }
  return true;
}

int CountSteps(absl::string_view job) {
  int steps = 0;
  ForEachField(job, [&](const WireField& field) {
    if (field.number == v1::Job::kStepsFieldNumber) ++steps;
    if (field.number != v1::Job::kStageTimesFieldNumber) return;
    const bool packed = field.type == WireFormatLite::WIRETYPE_LENGTH_DELIMITED;
    steps += packed ? static_cast<int>(field.bytes.size() / sizeof(double)) : 1;
  });
  return steps;
}

// The limits of the lists whose entries take most memory once parsed.
int LongestList(const Descriptor* entry) {
  if (entry == v1::Stage::descriptor()) return kMaxStages;
  if (entry == v1::Step::descriptor()) return kMaxStepsPerJob;
  if (entry == v1::QueueLimit::descriptor()) return kMaxQueueLimitsPerJob;
  if (entry == v1::Machine::descriptor() || entry == v1::MachineTime::descriptor()) {
    return kMaxMachinesPerStage;
  }
  return entry == v1::Job::descriptor() ? kMaxJobs : kMaxRequestParts;
}

// The way from the request down to a field. It becomes text only for a fault.
struct WirePath {
  std::string ToString() const {
    if (field == nullptr) return "request";
    return absl::StrCat(parent->field == nullptr ? "" : parent->ToString() + ".", field->name(),
                        field->is_repeated() ? absl::StrCat("[", index, "]") : "");
  }

  const WirePath* parent = nullptr;
  const FieldDescriptor* field = nullptr;
  int index = 0;
};

class WireCheck {
 public:
  absl::Status Run(const Descriptor& type, absl::string_view request) {
    CheckMessage(type, request, WirePath());
    return faults_.ToStatus();
  }

 private:
  void CheckMessage(const Descriptor& type, absl::string_view bytes, const WirePath& path) {
    absl::InlinedVector<int, 16> occurrences(type.field_count());
    const bool whole = ForEachField(bytes, [&](const WireField& value) {
      if (parts_ > kMaxRequestParts) return;
      if (const FieldDescriptor* field = type.FindFieldByNumber(value.number)) {
        CheckField(value, {&path, field, occurrences[field->index()]++});
      } else {
        Refuse(path, "this server knows no field ", value.number, " of ", type.full_name(),
               "; leave it out, or upgrade the server");
      }
    });
    if (!whole) Refuse(path, "the bytes are not a ", type.full_name(), "; send binary protobuf");
  }

  void CheckField(const WireField& value, const WirePath& path) {
    const FieldDescriptor& field = *path.field;
    const bool delimited = value.type == WireFormatLite::WIRETYPE_LENGTH_DELIMITED;
    if (delimited && field.is_packable()) return;
    if (value.type != WireFormat::WireTypeForFieldType(field.type())) {
      Refuse(path, "the value is not of type ", field.type_name(),
             "; generate the client from this server's .proto files");
    } else if (delimited && ++parts_ > kMaxRequestParts) {
      Refuse(path, "the request has more than ", kMaxRequestParts,
             " messages and strings; send a smaller one");
    } else if (!IsFarPastLimit(path)) {
      CheckValue(value, path);
    }
  }

  // A list that is only a little too long is left to the core, which can say more about it.
  bool IsFarPastLimit(const WirePath& path) {
    if (path.index < 2 * kMaxStages) return false;
    const int limit = LongestList(path.field->message_type());
    if (path.index == 2 * limit) {
      Refuse(path, "the list is far past its limit of ", limit, "; send fewer");
    }
    return path.index >= 2 * limit;
  }

  void CheckValue(const WireField& value, const WirePath& path) {
    const auto number = static_cast<int64_t>(value.varint);
    switch (path.field->type()) {
      case FieldDescriptor::TYPE_MESSAGE:
        CheckMessage(*path.field->message_type(), value.bytes, path);
        break;
      case FieldDescriptor::TYPE_STRING:
        if (!google::protobuf::internal::IsStructurallyValidUTF8(
                value.bytes.data(), static_cast<int>(value.bytes.size()))) {
          Refuse(path, Quote(value.bytes), " is not valid UTF-8; convert the text to UTF-8");
        }
        break;
      case FieldDescriptor::TYPE_ENUM:
        if (const auto& type = *path.field->enum_type();
            type.FindValueByNumber(static_cast<int>(number)) == nullptr) {
          Refuse(path, "this server knows no value ", number, " of ", type.full_name(),
                 "; use one that its .proto files list, or upgrade the server");
        }
        break;
      case FieldDescriptor::TYPE_INT32:
        if (!std::in_range<int32_t>(number)) {
          Refuse(path, number, " does not fit an int32; use a smaller number");
        }
        break;
      default:
        break;
    }
  }

  template <typename... Text>
  void Refuse(const WirePath& path, const Text&... text) {
    faults_.Add([&] { return absl::StrCat(path.ToString(), ": ", text...); });
  }

  FaultList faults_;
  int parts_ = 0;
};

}  // namespace

int RequestSize::weight() const {
  return std::max({jobs, (steps + 1) / kMaxKeptStages, bytes / kRequestBytesPerJob});
}

RequestSize MeasureRequest(absl::string_view request) {
  static_assert(int{v1::SolveRequest::kProblemFieldNumber} ==
                int{v1::EvaluateRequest::kProblemFieldNumber});
  RequestSize size = {.bytes = static_cast<int>(request.size())};
  ForEachField(request, [&](const WireField& problem) {
    if (problem.number != v1::SolveRequest::kProblemFieldNumber) return;
    ForEachField(problem.bytes, [&](const WireField& field) {
      if (field.number != v1::Problem::kJobsFieldNumber) return;
      ++size.jobs;
      size.steps += CountSteps(field.bytes);
    });
  });
  return size;
}

absl::Status CheckWire(const Descriptor& type, absl::string_view request) {
  return WireCheck().Run(type, request);
}

}  // namespace fabsched::server
