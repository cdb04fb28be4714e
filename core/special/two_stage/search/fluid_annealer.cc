#include "core/special/two_stage/search/fluid_annealer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/special/plain_timing.h"
#include "core/special/two_stage/construct/dispatch.h"

namespace fabsched::special::two_stage {
namespace {

constexpr double kCutSmoothing = 0.005;  // As a share of the makespan.
constexpr double kPriceBlend = 0.01;     // Prices that jump would make the loads swing.
constexpr double kLeastPrice = 0.05;
constexpr double kFluidSurcharge = 0.012;

}  // namespace

FluidAnnealer::FluidAnnealer(const SearchSpace& space, const PartnerTable& partners,
                             const LinePlan& start, Temperatures temperatures, uint64_t seed)
    : Anneal(temperatures),
      plan_(space, start),
      proposals_(space.instance().free_jobs, partners, seed),
      cut_weights_(plan_.order().size()) {}

// In the fluid, the makespan is the longest of the paths that follow stage 1 up to some cut and
// stage 2 from there on. A place's price is the weight of the paths through it, with the longer
// paths weighing more.
void FluidAnnealer::Reprice() {
  const std::span<const int> order = plan_.order();
  const Lanes per_machine = plan_.per_machine();
  MarginalCosts& costs = plan_.costs();
  Lanes load = {};
  for (const int batch : order) load += costs.by_batch[batch].spent * per_machine;
  float length = load[1];
  for (int rank = 0; rank < std::ssize(order); ++rank) {
    const Lanes spent = costs.by_batch[order[rank]].spent * per_machine;
    cut_weights_[rank] = length + spent[0];
    length += spent[0] - spent[1];
  }
  const float longest = std::ranges::max(cut_weights_);
  if (longest <= 0) return;
  worth_ = longest / static_cast<float>(order.size());
  costs.surcharge = per_machine * per_machine * static_cast<float>(kFluidSurcharge / worth_);
  float total = 0;
  for (float& weight : cut_weights_) {
    weight = std::exp(std::max(-30.0F, (weight / longest - 1) / static_cast<float>(kCutSmoothing)));
    total += weight;
  }

  const float blend = std::max<float>(kPriceBlend, 1.0F / static_cast<float>(++rounds_));
  const bool two_stages = plan_.space().instance().stage_count == 2;
  float cut_before = 0;
  for (int rank = 0; rank < std::ssize(order); ++rank) {
    const float second =
        two_stages ? std::lerp<float>(kLeastPrice, 1 - kLeastPrice, cut_before) : 0;
    Lanes target = Lanes{1 - second, second} * per_machine;
    target[kReleaseLane] = per_machine[0];
    Lanes& price = costs.by_batch[order[rank]].price;
    price += blend * (target - price);
    cut_before += cut_weights_[rank] / total;
  }
}

int64_t FluidAnnealer::RunRound() {
  Reprice();
  proposals_.set_temperature(static_cast<float>(Temperature()) * worth_);
  int64_t effort = 0;
  for (int block = 0; block < plan_.blocks_per_round() && has_moves(); ++block) {
    effort +=
        plan_.Exchange(block, TakeMoves(ExchangeBlock::kMostProposals), proposals_,
                       [](Part /*going*/, Part /*coming*/, float /*allowance*/) { return true; });
  }
  return effort;
}

// In the fluid a batch runs on all machines at once. On one it takes longer, so it has to start
// ahead of its time: by `lead` times its duration.
std::vector<JobList> FluidAnnealer::BatchesWithLead(float lead) const {
  std::vector<std::pair<float, int>> starts;
  float fluid_start = 0;
  for (const int batch : plan_.order()) {
    const float duration = plan_.costs().by_batch[batch].spent[0];
    starts.emplace_back(fluid_start - lead * duration, batch);
    fluid_start += duration * plan_.per_machine()[0];
  }
  std::ranges::sort(starts);
  std::vector<JobList> batches;
  batches.reserve(starts.size());
  for (const auto& [start, batch] : starts) batches.push_back(plan_.packing().jobs(batch));
  return batches;
}

LinePlan FluidAnnealer::Result() const {
  const PlainInstance& instance = plan_.space().instance();
  std::vector<LinePlan> plans;
  for (const float lead : {0.0F, 0.8F, 1.6F}) {
    plans.push_back(DispatchInOrder(instance, BatchesWithLead(lead)));
  }
  return std::move(*std::ranges::min_element(
      plans, {}, [&](const LinePlan& plan) { return Makespan(instance, plan); }));
}

}  // namespace fabsched::special::two_stage
