#include "core/search/annealer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/solution/loading.h"

namespace fabsched {
namespace {

constexpr int kRoundEffort = 30'000;
constexpr int kProposalEffort = 30;
constexpr int kCopyEffortPerStep = 200;  // Ten times what a copy takes.
constexpr int kRefreshEffortPerStep = 1000;
// Sums that differ by less than this part are taken as equal.
constexpr double kNoise = 1e-11;

// An exponential draw of mean 1, from a table of its quantiles.
double Exponential(Random& random) {
  static const std::array<float, 1024> quantiles = [] {
    std::array<float, 1024> table = {};
    for (size_t index = 0; index < table.size(); ++index) {
      table[index] = -std::log((static_cast<float>(index) + 0.5F) / table.size());
    }
    return table;
  }();
  return quantiles[random() % quantiles.size()];
}

}  // namespace

Annealer::Annealer(Solution start)
    : terrain_(std::make_shared<Terrain>(start.instance())),
      solution_(std::move(start)),
      neighbours_(terrain_->alike),
      mix_(solution_.instance(), *terrain_) {}

Pace Annealer::pace() const {
  const Instance& instance = solution_.instance();
  return {.moves_per_second = terrain_->has_routes ? 7e5 : 2e6,
          .longest_sweeps = 3 * std::pow(instance.step_count(), 2)};
}

void Annealer::Become(const Member& other) {
  const auto& annealer = static_cast<const Annealer&>(other);
  solution_ = annealer.solution_;
  neighbours_ = annealer.neighbours_;
  pressure_ = annealer.pressure_;
  next_copy_ = annealer.next_copy_;
  next_refresh_ = annealer.next_refresh_;
}

void Annealer::Begin(const Stint& stint) {
  stint_ = stint;
  random_ = Random(stint.seed);
  best_ = stint.best;
  const int count = solution_.instance().step_count();
  window_.resize(count);
  std::iota(window_.begin(), window_.end(), 0);
  if (stint.window.width < 1) {
    const auto start = [&](int step) {
      return std::pair(solution_.times(solution_.BatchOf(step)).start, step);
    };
    std::ranges::sort(window_, {}, start);
    std::ranges::rotate(window_,
                        window_.begin() + static_cast<int>(stint.window.begin * count) % count);
    window_.resize(std::ceil(stint.window.width * count));
  }
  Cool();
}

void Annealer::Refresh() {
  neighbours_.SortBy([&](int step) { return solution_.times(solution_.BatchOf(step)).start; });
  mix_.Rebalance();
  next_refresh_ =
      solution_.effort() + int64_t{kRefreshEffortPerStep} * solution_.instance().step_count();
}

void Annealer::Cool() {
  // Once a schedule with no overrun is known, the price settles where half of the time has none.
  const double kPressureStep = 1.03;
  const bool presses = best_.overrun == 0 && solution_.terms().overrun > 0;
  pressure_ = std::clamp(presses ? pressure_ * kPressureStep : pressure_ / kPressureStep, 1.0, 1e6);
  energy_ = Energy::At(solution_.instance(), terrain_->scales, stint_, stint_.cooling.progress,
                       pressure_);
  ends_energy_ = energy_.OfEnds(solution_);
}

double Annealer::energy() const {
  Prices prices = energy_.prices;
  prices.overrun /= pressure_;
  return prices.Of(solution_.terms()) + energy_.OfEnds(solution_);
}

// Moves of a kind run together, so that the processor can predict their branches.
int64_t Annealer::Anneal(int64_t moves) {
  Inserter inserter(solution_, random_);
  Proposal proposal = {solution_,    inserter, *terrain_, neighbours_,
                       stint_.model, random_,  carried_};
  const int64_t end = solution_.effort() + kEffortPerSlice;
  int64_t tried = 0;
  while (tried < moves && solution_.effort() < end) {
    if (solution_.effort() >= next_refresh_) Refresh();
    Cool();
    proposal.reach = {.machines = static_cast<int>(6),
                      .places = static_cast<int>(2),
                      .trials = static_cast<int>(1),
                      .compares = 0 > 0,
                      .noise = 0.1 * energy_.temperature,
                      .time_price = 0.5 * terrain_->scales.coarsest / terrain_->scales.time};
    // Even the shortest stint gives every kind its turn.
    const double round = std::min<double>(kRoundEffort, 100.0 * static_cast<double>(moves));
    for (MoveMix::Kind& kind : mix_.kinds()) {
      if (kind.propose == InheritTrait && stint_.model == nullptr) continue;
      for (kind.credit += kind.share * round; kind.credit > 0 && tried < moves; ++tried) {
        const int64_t before = solution_.effort();
        Try(kind, proposal);
        const auto effort = static_cast<double>(solution_.effort() - before);
        kind.credit -= effort;
        kind.effort += effort;
      }
    }
  }
  return tried;
}

bool Annealer::Try(MoveMix::Kind& kind, Proposal& proposal) {
  // Metropolis's rule, backwards: the move draws how much it may cost before it is looked at.
  const double allowance = energy_.temperature * Exponential(random_);
  // An end may have been brought forward, so the sums alone cannot refuse a move.
  proposal.patience = {energy_.prices, energy_.latest_end > 0 ? kNever : allowance,
                       solution_.effort() + 4 * kEffortPerSlice};
  proposal.step = window_[random_.Below(static_cast<int>(window_.size()))];
  proposal.carries_routes = kind.carries_routes;
  carried_.clear();
  solution_.AddEffort(kProposalEffort);
  if (!kind.propose(proposal) || (kind.carries_routes && !CarryRoutes(proposal))) {
    solution_.Undo();
    return false;
  }
  const std::optional<double> rise = Judge(proposal.patience, allowance);
  if (!rise) return false;
  kind.change += std::min(std::abs(*rise) / energy_.temperature, 2.0);
  if (*rise < 0) is_led_by_model_ = kind.propose == InheritTrait;
  if (solution_.effort() >= next_copy_) KeepIfBest();
  return true;
}

// Keeps the edits, and returns the rise in energy, if that is within the allowance.
std::optional<double> Annealer::Judge(const Patience& patience, double allowance) {
  // A guess that saves timing most moves: if the added load alone is over the allowance, the ends
  // will seldom make up for it.
  bool is_alive = solution_.Shape();
  if (is_alive && energy_.prices.load > 0 && solution_.instance().CostsOnlyMakespan() &&
      solution_.terms().overrun == 0) {
    is_alive = 1.3 * energy_.prices.load * solution_.rise().load <= allowance;
  }
  if (is_alive && solution_.Settle(patience)) {
    const double ends = energy_.OfEnds(solution_);
    if (energy_.latest_end > 0) solution_.AddEffort(2 * solution_.head_count());
    const double rise = energy_.prices.Of(solution_.rise()) + ends - ends_energy_;
    is_alive = rise <= allowance;
    if (is_alive && stint_.cooling.breaks_ties) {
      const Score score = solution_.score();
      const double cost_noise = solution_.instance().CostsOnlyMakespan() ? 0 : kNoise / 10;
      is_alive = score.overrun <= best_.overrun * (1 + kNoise) &&
                 score.cost <= best_.cost * (1 + cost_noise);
    }
    if (is_alive) {
      solution_.Commit();
      ends_energy_ = ends;
      return rise;
    }
  }
  solution_.Undo();
  return std::nullopt;
}

bool Annealer::Adopt(std::span<const TraitedBatch> changes) {
  for (const auto& [steps, trait] : changes) {
    const int stage = solution_.instance().steps[steps.front()].stage;
    const BatchId old = solution_.BatchOf(steps.front());
    bool is_whole = solution_.links(old).step_count == std::ssize(steps);
    for (const int step : steps) is_whole &= solution_.BatchOf(step) == old;
    const BatchId id = is_whole ? old : solution_.Open(stage);
    for (const int step : steps) solution_.MoveStep(step, id);
    const BatchId head = solution_.Head(stage, trait.machine);
    BatchId place = trait.before == kNoStep ? head : solution_.BatchOf(trait.before);
    if (solution_.links(place).head != head) place = solution_.LastBefore(head, trait.start);
    solution_.PlaceAfter(id, place);
    solution_.AskCleaning(id, trait.asks_cleaning);
  }
  const double allowance = energy_.temperature * 3 * std::sqrt(changes.size());
  return Judge({energy_.prices, kNever}, allowance).has_value();
}

void Annealer::ReadTraits(Traits& traits) const {
  traits.resize(solution_.instance().steps.size());
  for (BatchId head = 0; head < solution_.head_count(); ++head) {
    int before = kNoStep;
    for (BatchId id = solution_.links(head).next; id != head; id = solution_.links(id).next) {
      const BatchLinks& links = solution_.links(id);
      int name = links.first_step;
      int mate = name;
      for (const int step : solution_.steps(id)) {
        name = std::min(name, step);
        mate = step;
      }
      for (const int step : solution_.steps(id)) {
        traits[step] = {name,
                        std::exchange(mate, step),
                        before,
                        links.machine,
                        static_cast<float>(std::min(solution_.times(id).start, 1e38)),
                        links.asks_cleaning};
      }
      before = name;
    }
  }
}

void Annealer::KeepIfBest() {
  Score score = solution_.score();
  const auto level = [](double& value, double best) {
    if (std::abs(value - best) <= 10 * kNoise * value) value = best;
  };
  level(score.overrun, best_.overrun);
  if (!solution_.instance().CostsOnlyMakespan()) level(score.cost, best_.cost);
  level(score.flow_time, best_.flow_time);
  if (score >= best_) return;
  best_ = score;
  find_ = {solution_.ToTimedPlan(), is_led_by_model_};
  find_needs_timing_ = NeedsModelsTiming(solution_);
  next_copy_ = solution_.effort() + int64_t{kCopyEffortPerStep} * solution_.instance().step_count();
}

// No measure counts a cleaning in idle time, but the floor would have to do it.
void Annealer::DropNeedlessCleanings() {
  bool has_dropped = false;
  for (BatchId head = 0; head < solution_.head_count(); ++head) {
    for (BatchId id = solution_.links(head).next; id != head; id = solution_.links(id).next) {
      if (!solution_.links(id).asks_cleaning) continue;
      solution_.AskCleaning(id, false);
      has_dropped |= Judge({energy_.prices, 0}, 0).has_value();
    }
  }
  if (has_dropped) best_.flow_time *= 1 + 20 * kNoise;
}

std::optional<Member::Find> Annealer::TakeFind() {
  KeepIfBest();
  if (stint_.cooling.breaks_ties) {
    DropNeedlessCleanings();
    KeepIfBest();
  }
  if (find_ && find_needs_timing_)
    find_->plan.timing = TimePlan(solution_.instance(), find_->plan.plan);
  return std::exchange(find_, std::nullopt);
}

}  // namespace fabsched
