#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/construct/first_schedule.h"
#include "core/construct/repair/repairer.h"
#include "core/evolve/eda_de.h"
#include "core/incumbent.h"
#include "core/solution/loading.h"

namespace fabsched {

// The first schedule, all at once. A plain problem has a constructor of its own.
Plan FirstSchedule(const Instance& instance);

// All that comes before a search, in slices: the instant bounds, a first schedule, the repair of an
// earlier one, and the choice of the search and its start. It never reads the clock.
class Startup {
 public:
  // All must outlive it, but `initial_schedule`, which may be null, only until it has_result().
  Startup(const SolveOptions& options, const Schedule* initial_schedule, Incumbent& incumbent,
          Ablation ablation);

  void Continue();

  // Whether the incumbent has a plan. A repair that takes long is not waited for.
  bool has_result() const { return has_result_; }

  // Null until all is done.
  std::unique_ptr<SearchMethod> TakeMethod() { return std::move(method_); }

  const std::vector<Repair>& repairs() const { return repairs_; }

 private:
  enum class Phase { kBound, kConstruct, kRepair, kOffer, kChoose, kSearch };

  // A plan that the search could start from.
  struct Start {
    // Each takes the other's place if it is better.
    bool Consider(const Instance& instance, TimedPlan other);
    void Consider(const Instance& instance, Plan plan);
    void Consider(Solution other);

    Score score = Score::Worst();
    std::optional<TimedPlan> timed;
    std::optional<Solution> solution;
    bool is_news = false;  // To the incumbent.
  };

  bool is_paper() const { return options_.algorithm != Algorithm::kEdaDe; }
  void Construct();
  void ContinueRepair();
  bool Offer(Start& start, int rank);
  void Choose();
  void BeginSearch();

  const SolveOptions& options_;
  const Schedule* initial_schedule_;
  Incumbent& incumbent_;
  const Instance& instance_;
  const Ablation ablation_;
  Phase phase_ = Phase::kBound;
  std::optional<Construction> construction_;
  std::optional<Repairer> repairer_;
  std::optional<Loader> loader_;
  int repair_slices_ = 0;
  Start warm_;
  Start cold_;
  bool is_warm_ = false;
  bool has_result_ = false;
  std::vector<Repair> repairs_;
  std::unique_ptr<SearchMethod> method_;
};

}  // namespace fabsched
