#include "server/codec/unreadable_jobs.h"

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "google/protobuf/io/zero_copy_stream_impl_lite.h"
#include "server/codec/wire_field.h"

namespace fabsched::server {
namespace {

std::string StandInFor(absl::string_view job) {
  v1::Job stand_in;
  ForEachField(job, [&](const WireField& field) {
    if (field.number != v1::Job::kIdFieldNumber) return;
    stand_in.set_id(IsUtf8(field.bytes) ? std::string(field.bytes) : absl::CHexEscape(field.bytes));
  });
  return stand_in.SerializeAsString();
}

// The message, with `change` applied to the bytes of each field of that number.
template <typename Change>
std::string Rewrite(absl::string_view message, int number, Change change) {
  std::string rewritten;
  {
    google::protobuf::io::StringOutputStream stream(&rewritten);
    google::protobuf::io::CodedOutputStream out(&stream);
    ForEachField(message, [&](const WireField& field) {
      if (field.number == number) {
        WireFormatLite::WriteBytes(number, change(field.bytes), &out);
      } else {
        out.WriteRaw(field.whole.data(), static_cast<int>(field.whole.size()));
      }
    });
  }
  return rewritten;
}

}  // namespace

std::string UnreadableJobs::Replace(absl::string_view request) const {
  int index = 0;
  return Rewrite(request, kProblemField, [&](absl::string_view problem) {
    return Rewrite(problem, v1::Problem::kJobsFieldNumber, [&](absl::string_view job) {
      return Has(index++) ? StandInFor(job) : std::string(job);
    });
  });
}

// A description starts with the path of its job, which is the only place that has the index.
const std::string& UnreadableJobs::CauseOf(const SkippedJob& skipped) const {
  absl::string_view path = skipped.description;
  int index = 0;
  const bool has_index = absl::ConsumePrefix(&path, "jobs[") &&
                         absl::SimpleAtoi(path.substr(0, path.find(']')), &index);
  return has_index && Has(index) ? faults_.at(index) : skipped.description;
}

}  // namespace fabsched::server
