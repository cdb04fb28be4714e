#include "client/files/shift_gaps.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "absl/algorithm/container.h"
#include "client/messages.h"

namespace fabsched::client {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();

// The longest time of a step that the machine can run before its last downtime.
double LongestFit(const v1::Machine& machine, double now) {
  double free_from = std::max(now, machine.available_time());
  std::vector<std::pair<double, double>> ahead;
  for (const v1::Downtime& down : machine.downtimes()) {
    if (down.start_time() <= down.end_time() && down.end_time() > free_from) {
      ahead.emplace_back(down.start_time(), down.end_time());
    }
  }
  std::ranges::sort(ahead);
  double longest = 0;
  int separate = 0;
  for (const auto& [start, end] : ahead) {
    if (separate == 0 || start > free_from) ++separate;
    longest = std::max(longest, start - free_from);
    free_from = std::max(free_from, end);
  }
  if (separate < 2) return kEndless;
  return machine.time_factor() > 0 ? longest / machine.time_factor() : longest;
}

bool MayRun(const v1::Stage& stage, const v1::Machine& machine, const v1::Job& job,
            const v1::Step& step) {
  const auto allows = [](const auto& names, const std::string& name) {
    return names.empty() || absl::c_linear_search(names, name);
  };
  return job.size() <= (machine.capacity() > 0 ? machine.capacity() : stage.capacity()) &&
         allows(step.machine_ids(), machine.id()) &&
         allows(machine.families(), step.has_family() ? step.family() : job.family());
}

v1::Step PlainStep(const v1::Job& job, int index) {
  v1::Step step;
  step.set_stage(index + 1);
  step.set_time(job.stage_times(index));
  return step;
}

class StageGaps {
 public:
  StageGaps(const v1::Stage& stage, double now) : stage_(stage) {
    for (const v1::Machine& machine : stage.machines()) {
      fits_everywhere_ = std::min(fits_everywhere_, fits_.emplace_back(LongestFit(machine, now)));
    }
  }

  bool Exclude(const v1::Job& job, const v1::Step& step) const {
    if (fits_everywhere_ == kEndless) return false;
    if (step.machine_times().empty() && step.time() <= fits_everywhere_) return false;
    bool has_machine = false;
    for (int index = 0; index < stage_.machines_size(); ++index) {
      const v1::Machine& machine = stage_.machines(index);
      if (!MayRun(stage_, machine, job, step)) continue;
      if (TimeOn(step, machine.id()) <= fits_[index]) return false;
      has_machine = true;
    }
    return has_machine;
  }

 private:
  const v1::Stage& stage_;
  std::vector<double> fits_;  // Beside the machines.
  double fits_everywhere_ = kEndless;
};

}  // namespace

std::vector<std::string> JobsThatFitNoGap(const v1::Problem& problem) {
  std::vector<StageGaps> stages;
  for (const v1::Stage& stage : problem.stages())
    stages.emplace_back(stage, problem.current_time());
  const auto started = [&](const v1::Job& job) {
    return std::ranges::any_of(problem.started_batches(), [&](const v1::StartedBatch& batch) {
      return absl::c_linear_search(batch.job_ids(), job.id());
    });
  };
  std::vector<std::string> ids;
  for (const v1::Job& job : problem.jobs()) {
    for (int index = 0; index < job.steps_size() + job.stage_times_size(); ++index) {
      const v1::Step& step =
          index < job.steps_size() ? job.steps(index) : PlainStep(job, index - job.steps_size());
      if (step.stage() < 1 || step.stage() > std::ssize(stages)) continue;
      if (!stages[step.stage() - 1].Exclude(job, step) || (index == 0 && started(job))) continue;
      ids.push_back(job.id());
      break;
    }
  }
  return ids;
}

}  // namespace fabsched::client
