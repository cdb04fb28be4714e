#include "core/check/fault_list.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

// A status message travels percent-encoded in a header, and clients drop headers that are too long.
size_t PercentEncodedSize(const std::string& text) {
  const auto is_escaped = [](char byte) { return byte == '%' || !absl::ascii_isprint(byte); };
  return text.size() + 2 * std::ranges::count_if(text, is_escaped);
}

}  // namespace

bool FaultList::Append(const std::string& fault) {
  const std::string line = message_.empty() ? fault : "\n" + fault;
  encoded_bytes_ += PercentEncodedSize(line);
  if (encoded_bytes_ > most_bytes_) return false;
  message_ += line;
  return true;
}

absl::Status FaultList::ToStatus() const {
  if (empty()) return absl::OkStatus();
  if (left_out_ == 0) return absl::InvalidArgumentError(message_);
  return absl::InvalidArgumentError(
      absl::StrCat(message_, "\nand ", Count(left_out_, "more fault", "more faults")));
}

}  // namespace fabsched
