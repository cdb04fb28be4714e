#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/search/energy.h"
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
  bool Adopt(std::span<const TraitedBatch> changes) override;
  Score score() const override { return solution_.score(); }
  double energy() const override;
  void ReadTraits(Traits& traits) const override;
  std::optional<Find> TakeFind() override;

 private:
  void Refresh();
  void Cool();
  bool Try(MoveMix::Kind& kind, Proposal& proposal);
  std::optional<double> Judge(const Patience& patience, double allowance);
  void DropNeedlessCleanings();
  void KeepIfBest();

  std::shared_ptr<const Terrain> terrain_;
  Solution solution_;
  Neighbours neighbours_;
  MoveMix mix_;
  Random random_{0};

  Stint stint_;
  std::vector<int> window_;  // The steps from which moves start.
  std::vector<int> carried_;
  Energy energy_;
  double ends_energy_ = 0;
  double pressure_ = 1;

  Score best_;
  std::optional<Find> find_;
  bool find_needs_timing_ = false;
  bool is_led_by_model_ = false;  // The last move that gained was the model's.
  // The efforts at which the next copy of the plan and the next refresh are due.
  int64_t next_copy_ = 0;
  int64_t next_refresh_ = 0;
};

}  // namespace fabsched
