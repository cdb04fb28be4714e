// Looks at a serialized request without parsing it, and so without allocating for its contents.
#pragma once

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace google::protobuf {
class Descriptor;
}  // namespace google::protobuf

namespace fabsched::server {

struct RequestSize {
  // What the request counts as, in jobs, wherever memory and time go by their number. A job of up
  // to two steps is one job. Longer routes count for more, and so do long lists of anything else.
  int weight() const;

  int jobs = 0;
  int steps = 0;  // A job's stage times count as steps.
  int bytes = 0;
};

// Counts as far as the bytes can be read.
RequestSize MeasureRequest(absl::string_view request);

// Names what protobuf's parser would drop or refuse without a word: unknown fields and enum values,
// wrong types, invalid UTF-8 and broken bytes. It also refuses what would take too much memory to
// parse.
absl::Status CheckWire(const google::protobuf::Descriptor& type, absl::string_view request);

}  // namespace fabsched::server
