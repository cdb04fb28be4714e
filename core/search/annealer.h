#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/search/energy.h"
#include "core/search/heredity.h"
#include "core/search/member.h"
#include "core/search/move_mix.h"
#include "core/search/terrain.h"

namespace fabsched {

// An anneal over the batches, sequences and cleanings of any problem.
class Annealer final : public Member {
 public:
  // No step of `start` may float.
  explicit Annealer(Solution start);

  Pace pace() const override;
  std::unique_ptr<Member> Clone() const override { return std::make_unique<Annealer>(*this); }
  void Become(const Member& other) override;
  void Begin(const Stint& stint) override;
  int64_t Anneal(int64_t moves) override;
  double energy() const override;
  void ReadTraits(Traits& traits) const override { traits = TraitsOf(solution_); }
  std::optional<Find> TakeFind() override;
  std::span<const Change> changes() const override { return changes_; }
  void Adopt(const Change& change, double tolerance) override;

  const Solution& solution() const { return solution_; }

 private:
  void Refresh();
  void Cool(Proposal& proposal);
  int DrawStep(const std::vector<int>& steps);
  void Try(MoveMix::Kind& kind, Proposal& proposal);
  Patience PatienceFor(double allowance) const;
  std::optional<double> Judge(double allowance, Operator source);
  bool RaisesScore() const;
  void KeepIfBest();

  std::shared_ptr<const Terrain> terrain_;
  Solution solution_;
  Neighbours neighbours_;
  std::vector<StepClass> classes_;  // With their steps in the order of their starts.
  Preview preview_;
  MoveMix mix_;
  int next_kind_ = 0;
  OverrunHunt hunt_;
  Random random_{0};

  Stint stint_;
  Energy energy_;
  double ends_energy_ = 0;
  std::vector<Change> changes_;

  Score best_;
  std::optional<Find> find_;
  bool find_needs_timing_ = false;
  Operator last_gain_ = Operator::kLocalSearch;
  // The efforts at which the next copy of the plan and the next refresh are due.
  int64_t next_copy_ = 0;
  int64_t next_refresh_ = 0;
};

}  // namespace fabsched
