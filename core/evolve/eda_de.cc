#include "core/evolve/eda_de.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "core/evolve/budget.h"
#include "core/evolve/difference.h"
#include "core/evolve/elite_model.h"
#include "core/evolve/proof.h"
#include "core/evolve/stint_task.h"
#include "core/evolve/task_board.h"
#include "core/search/annealer.h"
#include "core/solution/loading.h"

namespace fabsched {
namespace {

constexpr int kMostStepsInPopulation = 400'000;  // For the sake of memory.

// For members that anneal alone. Their outlines take long to tell apart, so in a whole cooling
// selection replaces the population only this many times.
constexpr double kLoneTurnover = 2;
constexpr int kMostLoneMembers = 32;

// Makes a member of the incumbent's plan, whichever search has found that.
class LoadTask final : public Task {
 public:
  explicit LoadTask(const Incumbent& incumbent)
      : best_(incumbent.snapshot().best), instance_(incumbent.instance()) {}

  void Continue() override {
    if (!loader_) {
      loader_.emplace(instance_, *best_);
    } else if (!loader_->done()) {
      loader_->Continue();
    } else {
      member_ = std::make_unique<Annealer>(std::move(loader_->solution()));
    }
  }
  double part_left() const override { return member_ ? 0 : 1; }

  std::unique_ptr<Member> TakeMember() { return std::move(member_); }

 private:
  const std::shared_ptr<const TimedPlan> best_;
  const Instance& instance_;
  std::optional<Loader> loader_;
  std::unique_ptr<Member> member_;
};

class EdaDe final : public SearchMethod {
 public:
  EdaDe(const SolveOptions& options, std::unique_ptr<Member> founder, bool is_warm,
        Incumbent& incumbent, Ablation ablation)
      : options_(options),
        ablation_(ablation),
        is_warm_(is_warm),
        incumbent_(incumbent),
        instance_(incumbent.instance()),
        random_(options.seed),
        budget_(options, founder->pace(), instance_.step_count()),
        proof_(incumbent),
        founder_(std::move(founder)),
        board_([this] { return NextGeneration(); }) {}

  int threads() const override { return options_.threads; }
  SliceResult RunSlice() override { return board_.RunSlice(); }

 private:
  // Recombine, select and learn. The board then runs the members' anneals, and the proof.
  std::vector<Task*> NextGeneration() {
    if (population_.empty()) {
      Found();
    } else {
      for (const StintTask& task : population_) moves_ += task.moves_tried();
      TakeDifferentialSteps();
      const std::vector<int> ranking = Rank();
      if (sweeps_per_member_ == 0) {
        Learn(ranking);
        Select(ranking);
      } else if (population_[ranking.back()].member().energy() < kNever) {
        Learn(ranking);
        SelectLone(ranking);
      }
      CountGeneration();
    }
    budget_.Spend(moves_, incumbent_.elapsed());
    const std::optional<Generation> next = incumbent_.concluded() && !load_
                                               ? std::nullopt
                                               : budget_.Next(static_cast<int>(population_.size()));
    if (!next) return load_ ? Finish() : BreakTies();
    return Assign(*next);
  }

  void Found() {
    if (load_) {
      founder_ = load_->TakeMember();
      budget_.Spend(moves_, incumbent_.elapsed());
      budget_.BeginTies(founder_->pace());
    }
    sweeps_per_member_ = founder_->pace().sweeps_per_member;
    const int most = std::max(2, kMostStepsInPopulation / std::max(1, instance_.step_count()));
    const int size = std::min(most, load_ ? options_.threads
                                          : options_.eda_de.population_size.value_or(
                                                sweeps_per_member_ > 0 ? LoneMembers() : 2));
    siblings_ = load_ ? 1 : static_cast<int>(1);
    population_.reserve(size);
    population_.emplace_back(std::move(founder_), incumbent_);
    while (std::ssize(population_) < size)
      population_.emplace_back(population_.front().member().Clone(), incumbent_);
  }

  // A multiple of the threads, so that none is idle.
  int LoneMembers() const {
    const double members =
        std::min<double>(budget_.sweeps() / sweeps_per_member_, kMostLoneMembers);
    return options_.threads * std::max(1, static_cast<int>(members) / options_.threads);
  }

  void TakeDifferentialSteps() {
    if (siblings_ == 1) return;
    for (size_t first = 0; first < population_.size(); first += siblings_) {
      const std::span family(population_.data() + first, siblings_);
      StintTask& heir = *std::ranges::min_element(
          family, {}, [](const StintTask& task) { return task.member().energy(); });
      for (StintTask& donor : family) {
        if (&donor == &heir || ablation_.without_de) continue;
        for (const Change& change : Difference(instance_, donor.traits(), donor.former_traits()))
          heir.member().Adopt(change);
      }
      heir.Report(Operator::kDe);
      for (StintTask& sibling : family) {
        if (&sibling != &heir) sibling.Become(heir);
      }
    }
  }

  // The first members of the families, the best first.
  std::vector<int> Rank() const {
    std::vector<std::pair<double, int>> energies;
    for (int first = 0; first < std::ssize(population_); first += siblings_)
      energies.emplace_back(population_[first].member().energy(), first);
    std::ranges::sort(energies);
    std::vector<int> ranking;
    for (const auto& [energy, first] : energies) ranking.push_back(first);
    return ranking;
  }

  void Learn(const std::vector<int>& ranking) {
    if (ablation_.without_eda || load_) return;
    const double share = options_.eda_de.elite_share.value_or(1);
    std::vector<const Traits*> elite;
    for (int rank = 0; rank < share * static_cast<double>(ranking.size()); ++rank)
      elite.push_back(&population_[ranking[rank]].traits());
    model_.Learn(elite, options_.eda_de.learning_rate.value_or(0.5), random_);
  }

  void Select(const std::vector<int>& ranking) {
    const int count = static_cast<int>(ranking.size());
    for (int rank = 0; rank < count / 2; ++rank) {
      if (!random_.Chance(0.5)) continue;
      for (int sibling = 0; sibling < siblings_; ++sibling)
        population_[ranking[count - 1 - rank] + sibling].Become(population_[ranking[rank]]);
    }
  }

  void SelectLone(const std::vector<int>& ranking) {
    const int count = static_cast<int>(ranking.size());
    const double due = kLoneTurnover * count * stint_share_ + random_.Unit();
    for (int rank = 0; rank < std::min(static_cast<int>(due), count / 2); ++rank)
      population_[ranking[count - 1 - rank]].Become(population_[ranking[rank]]);
  }

  void CountGeneration() {
    if (load_) return;
    incumbent_.CountGeneration();
    if (++generations_ == options_.generation_limit)
      incumbent_.Conclude(StopReason::kGenerationLimit);
  }

  std::vector<Task*> Assign(const Generation& generation) {
    std::vector<Task*> tasks = {&proof_};
    if (!ablation_.without_proof) proof_.Grant(generation);
    const int size = static_cast<int>(population_.size());
    const double offset = random_.Unit();
    Cooling cooling = generation.cooling;
    stint_share_ = cooling.progress - (cooling.begins ? 0 : progress_);
    progress_ = cooling.progress;
    cooling.sweeps *= siblings_;
    for (int index = 0; index < size; ++index) {
      const Window window = {offset + 1.0 * (index % siblings_) / siblings_, 1.0 / siblings_};
      const Stint stint = {
          cooling, is_warm_, incumbent_.score(), model_.empty() || load_ ? nullptr : &model_,
          window,  random_()};
      // A later stint wins a tie, since it may have tidied a plan without changing its score.
      population_[index].Assign(stint, (generation.moves + index) / size, generation.deadline,
                                -++stints_);
      tasks.push_back(&population_[index]);
    }
    return tasks;
  }

  // The last cooling: the best schedule's jobs go as early as its overrun and cost allow.
  std::vector<Task*> BreakTies() {
    population_.clear();
    return {&load_.emplace(incumbent_)};
  }

  std::vector<Task*> Finish() {
    incumbent_.Stop(options_.work_limit > 0 ? StopReason::kWorkLimit : StopReason::kTimeLimit);
    return {};
  }

  const SolveOptions options_;
  const Ablation ablation_;
  const bool is_warm_;
  Incumbent& incumbent_;
  const Instance& instance_;
  Random random_;
  Budget budget_;
  ProofTask proof_;
  std::unique_ptr<Member> founder_;
  std::vector<StintTask> population_;
  int siblings_ = 1;
  double sweeps_per_member_ = 0;
  double progress_ = 0;     // Of the cooling.
  double stint_share_ = 0;  // The part of that which the last generation made.
  EliteModel model_;
  std::optional<LoadTask> load_;  // Set once only ties are left to break.
  int64_t moves_ = 0;
  int64_t generations_ = 0;
  int64_t stints_ = 0;
  TaskBoard board_;
};

}  // namespace

std::unique_ptr<SearchMethod> MakeEdaDe(const SolveOptions& options,
                                        std::unique_ptr<Member> founder, bool is_warm,
                                        Incumbent& incumbent, Ablation ablation) {
  return std::make_unique<EdaDe>(options, std::move(founder), is_warm, incumbent, ablation);
}

}  // namespace fabsched
