#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// A problem's jobs by id. The problem must outlive it.
class JobIndex {
 public:
  explicit JobIndex(const v1::Problem& problem) {
    for (const v1::Job& job : problem.jobs()) jobs_.emplace(job.id(), &job);
  }

  // An empty job for an id that is not the problem's.
  const v1::Job& operator[](const std::string& id) const {
    const auto found = jobs_.find(id);
    return found != jobs_.end() ? *found->second : v1::Job::default_instance();
  }

 private:
  std::unordered_map<std::string_view, const v1::Job*> jobs_;
};

}  // namespace fabsched::client
