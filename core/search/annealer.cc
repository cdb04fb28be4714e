#include "core/search/annealer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/solution/loading.h"

namespace fabsched {
namespace {

constexpr int kRoundEffort = 30'000;
constexpr int kProposalEffort = 30;
constexpr int kRefreshEffortPerStep = 1500;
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
    : terrain_(std::make_shared<Terrain>(start)),
      solution_(std::move(start)),
      neighbours_(terrain_->alike),
      classes_(terrain_->classes),
      mix_(solution_.instance(), *terrain_) {}

Pace Annealer::pace() const {
  const double steps = solution_.instance().step_count();
  return {.moves_per_second = terrain_->has_routes ? 6e5 : 2e6,
          .longest_sweeps = std::max(500.0, 3 * steps * steps),
          // Among few jobs, many coolings are surer than many members.
          .sweeps_per_member = 2500 * std::pow(terrain_->scales.coarseness, 2),
          .turnover = 8,
          // A makespan does not split over time.
          .takes_windows = solution_.instance().objective.makespan == 0};
}

void Annealer::Become(const Member& other) {
  const auto& annealer = static_cast<const Annealer&>(other);
  next_refresh_ += annealer.solution_.effort() - solution_.effort();
  next_copy_ = annealer.next_copy_;
  solution_ = annealer.solution_;
  hunt_ = annealer.hunt_;
}

void Annealer::Begin(const Stint& stint) {
  hunt_.Begin(stint_, stint);
  stint_ = stint;
  random_ = Random(stint.seed);
  best_ = stint.best;
  changes_.clear();
}

void Annealer::Refresh() {
  const auto start = [&](int step) { return solution_.times(solution_.BatchOf(step)).start; };
  neighbours_.SortBy(start);
  if (stint_.window.width < 1) {
    for (StepClass& each : classes_) {
      std::vector<std::pair<double, int>> starts;
      starts.reserve(each.steps.size());
      for (const int step : each.steps) starts.emplace_back(start(step), step);
      std::ranges::sort(starts);
      std::ranges::transform(starts, each.steps.begin(), &std::pair<double, int>::second);
    }
  }
  hunt_.Stress(solution_);
  constexpr double kSlopeSpan = 0.1;
  preview_.Refresh(solution_, kSlopeSpan * terrain_->scales.time);
  mix_.Rebalance();
  next_refresh_ =
      solution_.effort() + int64_t{kRefreshEffortPerStep} * solution_.instance().step_count();
}

void Annealer::Cool(Proposal& proposal) {
  // With more, the model would not find the timing of a schedule that waives some and keeps some.
  constexpr int kMostLimitsToWaive = 30;
  const Instance& instance = solution_.instance();
  const Scales& scales = terrain_->scales;
  hunt_.Update(stint_, solution_.terms().overrun, best_.overrun);
  energy_ = Energy::At(instance, scales, stint_, hunt_);
  ends_energy_ = energy_.OfEnds(solution_);
  // A glance, since the anneal will try again. A step's time on a machine is worth a typical move.
  proposal.reach = {.machines = 6,
                    .places = 5,
                    .trials = 1,
                    .noise = 0.1 * energy_.temperature,
                    .time_price = energy_.prices.cost * scales.coarsest / scales.time};
  proposal.may_waive = (instance.PricesLimits() || best_.overrun > 0) &&
                       std::ssize(instance.limits.all()) <= kMostLimitsToWaive;
}

double Annealer::energy() const {
  Prices prices = energy_.prices;
  prices.overrun /= std::sqrt(hunt_.pressure());
  Terms terms = solution_.terms();
  terms.stress = 0;  // Each member has its own.
  return prices.Of(terms) + energy_.OfEnds(solution_);
}

// Moves of a kind run together, so that the processor can predict their branches.
int64_t Annealer::Anneal(int64_t moves) {
  Inserter inserter(solution_, random_, &preview_);
  Proposal proposal = {solution_,   inserter,     preview_, *terrain_,
                       neighbours_, stint_.model, random_};
  const int64_t end = solution_.effort() + kEffortPerSlice;
  std::vector<MoveMix::Kind>& kinds = mix_.kinds();
  int64_t tried = 0;
  // A stint may end within a round, and the next takes that up.
  for (bool is_first = true; tried < moves && solution_.effort() < end; is_first = false) {
    if (next_kind_ == 0 || is_first) Cool(proposal);
    if (next_kind_ == 0 && solution_.effort() >= next_refresh_) Refresh();
    MoveMix::Kind& kind = kinds[next_kind_];
    next_kind_ = (next_kind_ + 1) % static_cast<int>(kinds.size());
    if (kind.propose == InheritTrait && stint_.model == nullptr) continue;
    // Even the shortest cooling has many rounds.
    const double round = std::clamp<double>(
        stint_.cooling.sweeps * solution_.instance().step_count(), kProposalEffort, kRoundEffort);
    for (kind.credit += kind.share * round; kind.credit > 0 && tried < moves; ++tried)
      Try(kind, proposal);
  }
  return tried;
}

int Annealer::DrawStep(const std::vector<int>& steps) {
  const double place = stint_.window.begin + stint_.window.width * random_.Unit();
  const int step = steps[static_cast<size_t>((place < 1 ? place : place - 1) *
                                             static_cast<double>(steps.size()))];
  const std::optional<double> time = hunt_.DrawTime(solution_, terrain_->scales, random_);
  return time ? neighbours_.At(step, *time, 2, Dice(random_())) : step;
}

void Annealer::Try(MoveMix::Kind& kind, Proposal& proposal) {
  const int64_t effort_before = solution_.effort();
  // Metropolis's rule, backwards: the move draws how much it may cost before it is looked at.
  double allowance = energy_.temperature * Exponential(random_);
  // Needless cleanings are dropped before ties are broken, and must not come back.
  if (stint_.cooling.breaks_ties && kind.propose == MoveCleaning) allowance *= -kNoise;
  proposal.step = DrawStep(classes_[kind.step_class].steps);
  proposal.patience = PatienceFor(allowance);
  proposal.carries_routes = kind.carries_routes;
  proposal.carried.clear();
  solution_.AddEffort(kProposalEffort);

  if (kind.propose(proposal) && (!kind.carries_routes || CarryRoutes(proposal))) {
    const Operator source = kind.propose == InheritTrait ? Operator::kEda : Operator::kLocalSearch;
    kind.change +=
        std::min(std::abs(Judge(allowance, source).value_or(0)) / energy_.temperature, 2.0);
  } else {
    solution_.Undo();
  }
  const auto effort = static_cast<double>(solution_.effort() - effort_before);
  kind.credit -= effort;
  kind.effort += effort;
}

void Annealer::Adopt(const Change& change, double tolerance) {
  if (Apply(change, solution_)) {
    Judge(std::max(0.0, change.rise) + tolerance * energy_.temperature, Operator::kDe);
  } else {
    solution_.Undo();
  }
}

Patience Annealer::PatienceFor(double allowance) const {
  // An end may have been brought forward, so the sums alone cannot refuse a move.
  return {.prices = energy_.prices,
          .allowance = energy_.latest_end > 0 ? kNever : allowance,
          .effort = solution_.effort() + 3 * kEffortPerSlice};
}

// Keeps the edits and returns the rise in energy, if that is within the allowance.
std::optional<double> Annealer::Judge(double allowance, Operator source) {
  // A guess that saves timing most moves: if the added load alone is over the allowance, the ends
  // will seldom make up for it.
  constexpr double kLoadMargin = 1.3;
  const auto is_too_heavy = [&] {
    return solution_.instance().CostsOnlyMakespan() && solution_.terms().overrun == 0 &&
           kLoadMargin * energy_.prices.load * solution_.rise().load > allowance;
  };
  if (!solution_.Shape() || (energy_.prices.load > 0 && is_too_heavy()) ||
      !preview_.Settle(solution_, PatienceFor(allowance))) {
    solution_.Undo();
    return std::nullopt;
  }
  const double ends = energy_.OfEnds(solution_);
  if (energy_.latest_end > 0) solution_.AddEffort(solution_.head_count());
  const double rise = energy_.prices.Of(solution_.rise()) + ends - ends_energy_;
  if (!(rise <= allowance) || (stint_.cooling.breaks_ties && RaisesScore())) {
    solution_.Undo();
    return std::nullopt;
  }

  // Most moves change next to nothing, and are not worth passing on.
  constexpr double kLeastChange = 0.03;
  if (stint_.window.width < 1 && source != Operator::kDe &&
      std::abs(rise) > kLeastChange * energy_.temperature) {
    changes_.emplace_back(ChangeOf(solution_)).rise = rise;
  }
  solution_.Commit();
  ends_energy_ = ends;
  if (rise < 0) last_gain_ = source;
  if (solution_.effort() >= next_copy_) KeepIfBest();
  return rise;
}

bool Annealer::RaisesScore() const {
  const Score score = solution_.score();
  const double cost_noise = solution_.instance().CostsOnlyMakespan() ? 0 : 10 * kNoise;
  return score.overrun > best_.overrun * (1 + 10 * kNoise) ||
         score.cost > best_.cost * (1 + cost_noise);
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
  find_ = {solution_.ToTimedPlan(), last_gain_};
  find_needs_timing_ = NeedsModelsTiming(solution_);
  // A large schedule is bettered all the time, and one move more or less is little to it.
  const int64_t steps = solution_.instance().step_count();
  next_copy_ = solution_.effort() + steps * std::min<int64_t>(steps, 3000);
}

std::optional<Member::Find> Annealer::TakeFind() {
  if (stint_.cooling.progress == 1 || solution_.effort() >= next_copy_) KeepIfBest();
  if (find_ && find_needs_timing_)
    find_->plan.timing = TimePlan(solution_.instance(), find_->plan.plan);
  return std::exchange(find_, std::nullopt);
}

}  // namespace fabsched
