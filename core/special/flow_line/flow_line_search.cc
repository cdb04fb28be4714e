#include "core/special/flow_line/flow_line_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/special/flow_line/job_order.h"
#include "core/special/flow_line/order_annealer.h"
#include "core/special/flow_line/path_annealer.h"

namespace fabsched::special::flow_line {
namespace {

// A child spends this share of its moves on the job order, and the rest on the machines' sequences.
constexpr double kOrderShare = 0.65;

constexpr double kRestartTemperature = 0.026;
constexpr double kReheatTemperature = 0.014;
constexpr double kLastOrderTemperature = 0.008;

// A move of one step changes only the chains through it, so these are divided by the steps.
constexpr double kFirstPathTemperature = 2;
constexpr double kLastPathTemperature = 0.4;

// The speed at which orders are tried, and the length past which a child gains little.
constexpr double kStepsPerSecond = 2.5e9;
constexpr double kStepsOfOverhead = 250;
constexpr double kLongestSweeps = 4000;

bool KeepsOrder(Intent intent) { return intent == Intent::kPolish || intent == Intent::kSettle; }

class LineImprover final : public Improver {
 public:
  LineImprover(const Instance& instance, const TwoWayLine& lines, LineSequences start,
               const Brief& brief, Random& random)
      : instance_(instance), lines_(lines), intent_(brief.intent), random_(random) {
    const int64_t moves = brief.budget.MostMoves();
    const auto order_moves =
        static_cast<int64_t>(KeepsOrder(intent_) ? 0 : kOrderShare * static_cast<double>(moves));
    path_moves_ = moves - order_moves;
    if (order_moves > 0) {
      AnnealOrder(start, order_moves);
    } else {
      AnnealPaths(std::move(start));
    }
  }

  int64_t Continue(double least_progress) override {
    const int64_t moves =
        anneal_->Continue((least_progress - phase_start_) / (phase_end_ - phase_start_));
    progress_ = std::lerp(phase_start_, phase_end_, anneal_->progress());
    if (anneal_->best_value() < value_seen_) {
      value_seen_ = anneal_->best_value();
      KeepIfBetter(anneal_->best());
    }
    if (anneal_->done() && phase_end_ < 1) AnnealPaths(anneal_->best());
    return moves;
  }

  double progress() const override { return progress_; }
  Score best_score() const override { return best_score_; }
  LinePlan best() const override { return ToPlan(best_); }

 private:
  void AnnealOrder(const LineSequences& start, int64_t moves) {
    phase_end_ = kOrderShare;
    const bool restarts = intent_ == Intent::kRestart;
    const Cooling cooling = {restarts ? kRestartTemperature : kReheatTemperature,
                             kLastOrderTemperature, moves};
    anneal_ = std::make_unique<OrderAnnealer>(
        lines_, restarts ? SlopeOrder(lines_.line) : OrderOf(lines_, start), cooling, random_());
  }

  void AnnealPaths(LineSequences start) {
    phase_start_ = std::exchange(phase_end_, 1);
    value_seen_ = kNever;
    const double steps = lines_.line.job_count() * lines_.line.stage_count();
    const double first = intent_ == Intent::kSettle ? kLastPathTemperature : kFirstPathTemperature;
    const Cooling cooling = {first / steps, kLastPathTemperature / steps, path_moves_};
    anneal_ = std::make_unique<PathAnnealer>(lines_.line, std::move(start), cooling, random_());
  }

  void KeepIfBetter(LineSequences sequences) {
    const std::vector<double> ends = JobEnds(lines_.line, sequences);
    Score score;
    for (int job = 0; job < instance_.job_count(); ++job) {
      const double end = ends[job] + lines_.line.end_offset;
      score.cost = std::max(score.cost, instance_.objective.makespan * end);
      score.flow_time += JobTerms::Of(instance_, instance_.routes[job], end).flow_time;
    }
    if (score < best_score_) {
      best_score_ = score;
      best_ = std::move(sequences);
    }
  }

  const Instance& instance_;
  const TwoWayLine& lines_;
  const Intent intent_;
  Random& random_;
  int64_t path_moves_;

  std::unique_ptr<LineAnneal> anneal_;
  double phase_start_ = 0;  // These three are parts of the whole run.
  double phase_end_ = 0;
  double progress_ = 0;
  double value_seen_ = kNever;  // The anneal's best, when it was last asked.

  LineSequences best_;
  Score best_score_ = Score::Worst();
};

class FlowLineSearch final : public LocalSearch {
 public:
  explicit FlowLineSearch(const Instance& instance)
      : instance_(instance), lines_(FlowLine::From(instance)) {}

  Pace pace(const LinePlan& /*plan*/) const override {
    const double steps = lines_.line.job_count() * lines_.line.stage_count();
    return {.moves_per_second = kStepsPerSecond / (steps + kStepsOfOverhead),
            .longest_sweeps = kLongestSweeps};
  }

  LinePlan Assemble(const Blueprint& blueprint, Random& /*random*/) const override {
    const std::vector<double> keys(blueprint.keys.begin(), blueprint.keys.end());
    return ToPlan(SplitOrder(lines_, OrderByKeys(keys)).ToSequences());
  }

  std::unique_ptr<Improver> Improve(const LinePlan& start, const Brief& brief,
                                    Random& random) const override {
    return std::make_unique<LineImprover>(instance_, lines_, ToSequences(lines_.line, start), brief,
                                          random);
  }

 private:
  const Instance& instance_;
  const TwoWayLine lines_;
};

}  // namespace

std::unique_ptr<LocalSearch> MakeFlowLineSearch(const Instance& instance) {
  return std::make_unique<FlowLineSearch>(instance);
}

}  // namespace fabsched::special::flow_line
