#include "server/codec/wire.h"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "absl/strings/str_cat.h"
#include "core/check/fault_list.h"
#include "core/model/limits.h"
#include "core/model/wording.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "google/protobuf/wire_format.h"
#include "server/codec/wire_field.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::internal::WireFormat;

bool SkipsBadJobs(absl::string_view request) {
  bool skips = false;
  ForEachFieldOfProblem(request, [&](const WireField& field) {
    if (field.number == v1::Problem::kSkipBadJobsFieldNumber) skips = field.varint != 0;
  });
  return skips;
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
  explicit WireCheck(bool skips_bad_jobs) : skips_bad_jobs_(skips_bad_jobs) {}

  absl::StatusOr<UnreadableJobs> Run(const Descriptor& type, absl::string_view request) && {
    CheckMessage(type, request, WirePath());
    if (!faults_.empty()) return faults_.ToStatus();
    return std::move(unreadable_);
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
      RefuseValue(path, "the list is far past its limit of ", limit, "; send fewer");
    }
    return path.index >= 2 * limit;
  }

  void CheckValue(const WireField& value, const WirePath& path) {
    const auto number = static_cast<int64_t>(value.varint);
    switch (path.field->type()) {
      case FieldDescriptor::TYPE_MESSAGE:
        if (skips_bad_jobs_ && path.field->message_type() == v1::Job::descriptor()) {
          CheckSkippableJob(value.bytes, path);
        } else {
          CheckMessage(*path.field->message_type(), value.bytes, path);
        }
        break;
      case FieldDescriptor::TYPE_STRING:
        if (!IsUtf8(value.bytes)) {
          RefuseValue(path, Quote(value.bytes), " is not valid UTF-8; convert the text to UTF-8");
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
          RefuseValue(path, number, " does not fit an int32; use a smaller number");
        }
        break;
      default:
        break;
    }
  }

  void CheckSkippableJob(absl::string_view bytes, const WirePath& path) {
    skippable_job_ = job_count_++;
    CheckMessage(*v1::Job::descriptor(), bytes, path);
    skippable_job_.reset();
  }

  // A job is skipped for its first fault alone, which keeps the list of them short.
  template <typename... Text>
  void RefuseValue(const WirePath& path, const Text&... text) {
    if (!skippable_job_) {
      Refuse(path, text...);
    } else if (!unreadable_.Has(*skippable_job_)) {
      unreadable_.Add(*skippable_job_, absl::StrCat(path.ToString(), ": ", text...));
    }
  }

  template <typename... Text>
  void Refuse(const WirePath& path, const Text&... text) {
    faults_.Add([&] { return absl::StrCat(path.ToString(), ": ", text...); });
  }

  const bool skips_bad_jobs_;
  FaultList faults_;
  UnreadableJobs unreadable_;
  int parts_ = 0;
  int job_count_ = 0;
  std::optional<int> skippable_job_;  // The one that is being checked.
};

}  // namespace

absl::StatusOr<UnreadableJobs> CheckWire(const Descriptor& type, absl::string_view request) {
  return WireCheck(SkipsBadJobs(request)).Run(type, request);
}

}  // namespace fabsched::server
