#include "core/check/violations/violation_list.h"

#include <algorithm>
#include <utility>

#include "core/model/limits.h"
#include "core/model/wording.h"

namespace fabsched {
namespace {

constexpr size_t kMaxViolations = 1'000;
constexpr size_t kMaxJobsPerViolation = 1'000;
constexpr size_t kMaxViolationBytes = 1'000'000;

}  // namespace

void ViolationList::Add(std::optional<int> batch_index, std::vector<std::string> job_ids,
                        std::string description) {
  if (violations_.size() >= kMaxViolations || bytes_ >= kMaxViolationBytes) {
    ++left_out_;
    return;
  }
  // The description still gives the full count, and the start of an id that no job could have.
  std::erase_if(job_ids, [](const std::string& id) { return id.size() > kMaxIdBytes; });
  job_ids.resize(std::min(job_ids.size(), kMaxJobsPerViolation));
  bytes_ += description.size();
  for (const std::string& id : job_ids) bytes_ += id.size() + 2;
  violations_.push_back({.batch_index = batch_index,
                         .job_ids = std::move(job_ids),
                         .description = std::move(description)});
}

std::vector<Violation> ViolationList::Finish() && {
  std::ranges::stable_sort(violations_, {}, &Violation::batch_index);
  if (left_out_ > 0) {
    violations_.push_back(
        {.description = Count(left_out_, "more violation is", "more violations are") +
                        " not listed; mend these first"});
  }
  return std::move(violations_);
}

}  // namespace fabsched
