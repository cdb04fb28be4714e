#pragma once

#include <cstdint>
#include <vector>

#include "core/search/move_mix.h"
#include "core/search/scales.h"
#include "core/special/generations/anneal.h"
#include "core/special/generations/local_search.h"

namespace fabsched::general {

// An anneal over the batches, sequences and cleanings of any problem.
class Annealer final : public Improver, private Anneal {
 public:
  // The instance, the brief's partners and `random` must outlive it.
  Annealer(const Instance& instance, const Scales& scales, const LinePlan& start,
           const Brief& brief, Random& random);

  int64_t Continue(double least_progress) override;
  double progress() const override { return Anneal::progress(); }
  Score best_score() const override { return best_score_; }
  LinePlan best() const override { return best_; }

 private:
  int64_t RunRound() override;
  void Cool();
  int64_t Try(MoveMix::Kind& kind);
  void KeepIfBest();
  void Refresh();
  void DropNeedlessCleanings();

  const Instance& instance_;
  const Scales scales_;
  const Brief brief_;
  Random& random_;
  Arrangement plan_;
  Evaluator evaluator_;
  Neighbours neighbours_;
  MoveMix mix_;
  std::vector<StepRef> steps_;  // Those from which moves start.
  Energy energy_;
  double temperature_ = 0;
  double overrun_price_ = 1;  // For each unit of `scales_.time`, in temperatures.
  LinePlan best_;
  Score best_score_;
  bool best_is_start_ = true;
  int64_t effort_ = 0;  // So far, and when the next copy of the plan and the next refresh are due.
  int64_t next_copy_ = 0;
  int64_t next_refresh_ = 0;
  int refreshes_ = 0;
};

}  // namespace fabsched::general
