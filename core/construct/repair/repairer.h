#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "core/construct/dispatch/dispatcher.h"
#include "core/construct/repair/reloader.h"
#include "core/construct/repair/salvage.h"

namespace fabsched {

// Turns an earlier schedule into one for the problem as it now stands, a part at a time. It keeps
// the batches, machines, order and cleanings as far as they still fit, and places the rest around
// them. It accepts any schedule, and takes close to linear time.
class Repairer {
 public:
  // The instance must outlive it. The schedule is needed only until has_read().
  Repairer(const Instance& instance, const Schedule& schedule);

  // Works for about a millisecond.
  void Continue();
  bool has_read() const { return phase_ > Phase::kJudge; }
  bool done() const { return phase_ == Phase::kDone; }

  // Once it has read a schedule whose batches break no rule, and are all that is needed: those.
  std::optional<TimedPlan> TakeIntact() { return std::exchange(intact_, std::nullopt); }

  // Once it is done. Nothing if the plan is intact, and as good as it was.
  std::optional<Solution>& solution() { return solution_; }

  // So far. At most one of each kind, each with a bounded list of jobs.
  std::vector<Repair> repairs() const { return log_.ToRepairs(); }

 private:
  enum class Phase {
    kRead,
    kJudge,
    kBegin,
    kServePins,  // Only if the kept batches do not serve them.
    kReload,
    kPlace,
    kDispatch,
    kRescue,
    kDone
  };

  bool Advance();
  void Read();
  void Judge();
  void Begin();
  void ListLooseJobs();
  void TakeOutLooseJobs();

  const Instance& instance_;
  const Schedule& schedule_;
  Phase phase_ = Phase::kRead;
  size_t next_ = 0;  // Of the batches or jobs that the phase goes through.
  RepairLog log_;
  std::optional<Salvager> salvager_;
  std::vector<KeptBatch> batches_;
  std::optional<TimedPlan> intact_;
  bool serves_pins_anew_ = false;
  std::optional<Solution> solution_;
  std::optional<Mender> mender_;
  std::optional<Reloader> reloader_;
  std::optional<Dispatcher> dispatcher_;
  std::vector<int> loose_jobs_;  // Those with floating steps.
};

}  // namespace fabsched
