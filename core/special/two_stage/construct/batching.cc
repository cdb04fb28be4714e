#include "core/special/two_stage/construct/batching.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace fabsched::special::two_stage {
namespace {

class LeastWasteBatcher {
 public:
  LeastWasteBatcher(const PlainInstance& instance, Admission admission, int lookahead)
      : instance_(instance),
        least_saving_(admission == Admission::kLessWaste ? 0
                                                         : std::numeric_limits<double>::lowest()),
        lookahead_(lookahead),
        wear_(instance.jobs.size()) {
    for (int stage = 0; stage < instance.stage_count; ++stage) {
      stage_weight_[stage] = 1.0 / instance.machine_count(stage);
    }
    for (const Machine& machine : instance.machines[0]) {
      position_ += machine.completed_batches * stage_weight_[0];
    }
  }

  // Takes one batch out of `waiting`, the jobs of one family with the next in order at the back.
  JobList TakeBatch(std::vector<int>& waiting) {
    log_position_ = std::log(std::floor(position_));
    first_worn_ = static_cast<int>(waiting.size());
    WearWindow(waiting);
    batch_ = {};
    batch_wear_ = 1;
    room_ = instance_.capacity;

    JobList jobs;
    for (int at = static_cast<int>(waiting.size()) - 1; at >= 0; at = BestCandidate(waiting)) {
      const int job = waiting[at];
      jobs.push_back(job);
      batch_.Include(instance_.jobs[job]);
      batch_wear_ = std::max(batch_wear_, wear_[job]);
      room_ -= instance_.jobs[job].size;
      waiting.erase(waiting.begin() + at);
      WearWindow(waiting);
    }
    clock_ = std::max(clock_, batch_.release) + batch_.time[0] * batch_wear_ * stage_weight_[0];
    position_ += stage_weight_[0];
    return jobs;
  }

 private:
  // Works out the wear, at this batch's position, of the jobs that have just come into view.
  void WearWindow(const std::vector<int>& waiting) {
    const int first = std::max(0, static_cast<int>(waiting.size()) - lookahead_);
    while (first_worn_ > first) {
      const int job = waiting[--first_worn_];
      wear_[job] = std::exp(instance_.jobs[job].rate * log_position_);
    }
  }

  // A batch's share of the shop's time.
  double Cost(const Profile& profile, double wear) const {
    return (profile.time[0] * stage_weight_[0] + profile.time[1] * stage_weight_[1]) * wear;
  }

  // By how much the wasted volume, per unit of capacity, falls if `job` joins the batch.
  double Saving(int job) const {
    const PlainJob& data = instance_.jobs[job];
    Profile joined = batch_;
    joined.Include(data);
    const double wait = std::max(0.0, data.release - std::max(clock_, batch_.release));
    const double growth =
        Cost(joined, std::max(batch_wear_, wear_[job])) - Cost(batch_, batch_wear_);
    return Cost(data, wear_[job]) * (static_cast<double>(data.size) / instance_.capacity) - growth -
           wait * stage_weight_[0];
  }

  // An index into `waiting`, or -1.
  int BestCandidate(const std::vector<int>& waiting) const {
    int best = -1;
    double best_saving = least_saving_;
    for (int at = first_worn_; room_ > 0 && at < std::ssize(waiting); ++at) {
      if (instance_.jobs[waiting[at]].size > room_) continue;
      const double saving = Saving(waiting[at]);
      if (saving >= best_saving) {
        best = at;
        best_saving = saving;
      }
    }
    return best;
  }

  const PlainInstance& instance_;
  const double least_saving_;
  const int lookahead_;
  std::array<double, kMaxKeptStages> stage_weight_ = {};

  // Roughly where the next batch will run, were the first stage's machines to take turns.
  double position_ = 1;
  double clock_ = 0;

  // The open batch.
  Profile batch_;
  double batch_wear_ = 1;
  int room_ = 0;
  double log_position_ = 0;
  std::vector<double> wear_;  // By job; current for the waiting jobs from `first_worn_` on.
  int first_worn_ = 0;
};

}  // namespace

std::vector<JobList> BatchByLeastWaste(const PlainInstance& instance, std::span<const int> order,
                                       Admission admission, int lookahead) {
  std::vector<std::vector<int>> waiting(instance.family_count);
  for (int at = static_cast<int>(order.size()) - 1; at >= 0; --at) {
    waiting[instance.jobs[order[at]].family].push_back(order[at]);
  }
  LeastWasteBatcher batcher(instance, admission, lookahead);
  std::vector<JobList> batches;
  for (const int job : order) {
    std::vector<int>& family = waiting[instance.jobs[job].family];
    if (!family.empty() && family.back() == job) batches.push_back(batcher.TakeBatch(family));
  }
  return batches;
}

}  // namespace fabsched::special::two_stage
