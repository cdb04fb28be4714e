#include "core/search/rough_annealer.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/construct/dispatch.h"
#include "core/model/timing.h"

namespace fabsched {
namespace {

constexpr double kCutBlur = 0.005;    // As a share of the makespan.
constexpr double kPriceBlend = 0.01;  // Prices that jump would make the loads swing.
constexpr double kLeastPrice = 0.05;
constexpr double kRoughSurcharge = 0.012;
constexpr double kReleasePrice = 1;
constexpr double kBatchBlocksShare = 0.1;
constexpr int kBatchesPerBlock = 12;  // Of a round, which then dwarfs its repricing.

}  // namespace

RoughAnnealer::RoughAnnealer(const SearchSpace& space, const PartnerTable& partners,
                             const Plan& start, const Cooling& cooling, uint64_t seed)
    : Anneal(cooling),
      space_(space),
      packing_(space, start),
      quotes_{.by_batch = std::vector<PlaceQuote>(start.batches.size())},
      proposals_(space.instance().free_jobs, partners, seed),
      exchanges_(space.most_batches()),
      order_(start.batches.size() - space.instance().started_count()),
      rank_(start.batches.size()),
      cut_weights_(order_.size()) {
  const Instance& instance = space.instance();
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    per_machine_[stage] = 1.0F / static_cast<float>(instance.machine_count(stage));
    for (int machine = 0; machine < instance.machine_count(stage); ++machine) {
      int position = instance.machines[stage][machine].completed_batches;
      for (const int batch : start.sequences[stage][machine]) {
        quotes_.by_batch[batch].log2_position[stage] =
            static_cast<float>(space.LogPosition(++position) * std::numbers::log2e);
      }
    }
  }
  const std::vector<double> starts = StartTimes(instance, start, 0);
  std::iota(order_.begin(), order_.end(), instance.started_count());
  std::ranges::stable_sort(order_, {}, [&](int batch) { return starts[batch]; });
  for (int rank = 0; rank < std::ssize(order_); ++rank) {
    const int batch = order_[rank];
    rank_[batch] = rank;
    PlaceQuote& quote = quotes_.by_batch[batch];
    quote.least[kReleaseLane] = space.ToSketchUnit(starts[batch]);
    quote.spent = quote.Spending(packing_.batch_sketch(batch));
  }
}

// In the fluid, the makespan is the longest of the paths that follow stage 1 up to some cut and
// stage 2 from there on. A place's price is the weight of the paths through it, with the longer
// paths weighing more.
void RoughAnnealer::Reprice() {
  Sketch load = {};
  for (const int batch : order_) load += quotes_.by_batch[batch].spent * per_machine_;
  float length = load[1];
  for (int rank = 0; rank < std::ssize(order_); ++rank) {
    const Sketch spent = quotes_.by_batch[order_[rank]].spent * per_machine_;
    cut_weights_[rank] = length + spent[0];
    length += spent[0] - spent[1];
  }
  const float longest = std::ranges::max(cut_weights_);
  if (longest <= 0) return;
  worth_ = longest / static_cast<float>(order_.size());
  quotes_.surcharge = per_machine_ * per_machine_ * static_cast<float>(kRoughSurcharge / worth_);
  float total = 0;
  for (float& weight : cut_weights_) {
    weight = std::exp(std::max(-30.0F, (weight / longest - 1) / static_cast<float>(kCutBlur)));
    total += weight;
  }

  const float blend = std::max<float>(kPriceBlend, 1.0F / static_cast<float>(++rounds_));
  const bool two_stages = space_.instance().stage_count == 2;
  float cut_before = 0;
  for (int rank = 0; rank < std::ssize(order_); ++rank) {
    const float second =
        two_stages ? std::lerp<float>(kLeastPrice, 1 - kLeastPrice, cut_before) : 0;
    Sketch target = Sketch{1 - second, second} * per_machine_;
    target[kReleaseLane] = per_machine_[0] * static_cast<float>(kReleasePrice);
    Sketch& price = quotes_.by_batch[order_[rank]].price;
    price += blend * (target - price);
    cut_before += cut_weights_[rank] / total;
  }
}

void RoughAnnealer::MakeExchanges() {
  exchanges_.DropUnaffordable(packing_, quotes_);
  exchanges_.TryEach(packing_, [&](Part going, Part coming, float /*allowance*/) {
    packing_.Exchange(going, coming);
    for (const int batch : {packing_.batch_of(going.job), packing_.batch_of(coming.job)}) {
      PlaceQuote& quote = quotes_.by_batch[batch];
      quote.spent = quote.Spending(packing_.batch_sketch(batch));
    }
    return true;
  });
}

int64_t RoughAnnealer::RunRound() {
  Reprice();
  proposals_.set_temperature(static_cast<float>(Temperature()) * worth_);
  const int last_rank = static_cast<int>(order_.size()) - 1;
  const int machines = space_.instance().machine_count(0);
  const auto nearby_batch = [&](int batch, Dice& dice) {
    const int step =
        dice.Step() * machines * (1 + dice.Below(4)) + dice.Below(2 * machines) - machines;
    return order_[std::clamp(rank_[batch] + step, 0, last_rank)];
  };
  const int blocks = 8 + last_rank / kBatchesPerBlock;
  int64_t effort = 0;
  for (int block = 0; block < blocks && !done(); ++block) {
    const int count = TakeMoves(ExchangeBlock::kMostProposals);
    if (block < kBatchBlocksShare * blocks) {
      exchanges_.ListBatchExchanges(packing_, proposals_, count, nearby_batch);
    } else {
      exchanges_.ListJobExchanges(packing_, proposals_, count);
    }
    effort += exchanges_.effort(count);
    MakeExchanges();
    const int job = proposals_.Next().job;
    packing_.Reseat(job);
    effort += (exchanges_.size() + 1) * packing_.ChangeEffort(job);
  }
  return effort;
}

// In the fluid a batch runs on all machines at once. On one it takes longer, so it has to start
// ahead of its turn: by `lead` times its duration.
std::vector<JobList> RoughAnnealer::BatchesWithLead(float lead) const {
  std::vector<std::pair<float, int>> starts;
  float turn = 0;
  for (const int batch : order_) {
    const float duration = quotes_.by_batch[batch].spent[0];
    starts.emplace_back(turn - lead * duration, batch);
    turn += duration * per_machine_[0];
  }
  std::ranges::sort(starts);
  std::vector<JobList> batches;
  batches.reserve(starts.size());
  for (const auto& [start, batch] : starts) batches.push_back(packing_.jobs(batch));
  return batches;
}

Plan RoughAnnealer::Dispatch() const {
  const Instance& instance = space_.instance();
  std::vector<Plan> plans;
  for (const float lead : {0.0F, 0.8F, 1.6F}) {
    plans.push_back(DispatchInOrder(instance, BatchesWithLead(lead)));
  }
  return std::move(*std::ranges::min_element(
      plans, {}, [&](const Plan& plan) { return Makespan(instance, plan); }));
}

}  // namespace fabsched
