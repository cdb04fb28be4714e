#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/search/member.h"
#include "core/special/fast_path.h"

namespace fabsched::special {

// A member of EDA-DE's population that cools through the anneals of a fast path. What it finds is
// timed under all the instance's rules.
class AnnealSeries final : public Member {
 public:
  AnnealSeries(const Instance& instance, std::shared_ptr<FastPath> path, LinePlan start);

  Pace pace() const override { return path_->pace(*start_); }
  std::unique_ptr<Member> Clone() const override;
  void Become(const Member& other) override;
  void Begin(const Stint& stint) override;
  int64_t Anneal(int64_t moves) override;
  double energy() const override { return anneal_ ? anneal_->energy() : kNever; }
  // Of the best schedule of its present anneal. They have no starts.
  void ReadTraits(Traits& traits) const override;
  std::optional<Find> TakeFind() override;

 private:
  void BeginCooling();
  void BeginPhase();

  const Instance& instance_;
  const std::shared_ptr<FastPath> path_;
  std::shared_ptr<const LinePlan> start_;
  bool varies_start_ = false;  // Every other member does.
  mutable int clones_ = 0;

  Stint stint_;
  Random random_{0};

  std::vector<Phase> phases_;  // None until the cooling has begun.
  size_t phase_ = 0;
  double progress_ = 0;
  std::unique_ptr<special::Anneal> anneal_;
  LinePlan plan_;  // The anneal's start, and then its result when last asked.
  double plan_value_ = kNever;
};

}  // namespace fabsched::special
