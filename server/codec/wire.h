// Looks at a serialized request without parsing it, and so without allocating for its contents.
#pragma once

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace google::protobuf {
class Descriptor;
}  // namespace google::protobuf

namespace fabsched::server {

// The number of jobs in the problem of a request, as far as its bytes can be read.
int CountJobs(absl::string_view request);

// Names what protobuf's parser would drop or refuse without a word: unknown fields and enum values,
// wrong types, invalid UTF-8 and broken bytes.
absl::Status CheckWire(const google::protobuf::Descriptor& type, absl::string_view request);

}  // namespace fabsched::server
