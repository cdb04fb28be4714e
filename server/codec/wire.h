// Looks at a serialized request without parsing it, and so without allocating for its contents.
#pragma once

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "server/codec/unreadable_jobs.h"

namespace google::protobuf {
class Descriptor;
}  // namespace google::protobuf

namespace fabsched::server {

// Names what protobuf's parser would drop or refuse without a word: unknown fields and enum values,
// wrong types, invalid UTF-8 and broken bytes. It also refuses what would take too much memory to
// parse. With skip_bad_jobs, a bad value within a job is returned instead. A field that is unknown
// or of the wrong type is never the job's own fault, but that of the client's version.
absl::StatusOr<UnreadableJobs> CheckWire(const google::protobuf::Descriptor& type,
                                         absl::string_view request);

}  // namespace fabsched::server
