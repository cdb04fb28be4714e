#include "core/evolve/population.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fabsched {
namespace {

constexpr double kEliteShare = 0.5;
constexpr double kLearningRate = 0.5;
constexpr double kMutationFactor = 1;
constexpr double kCrossoverRate = 1;

}  // namespace

Population::Population(std::unique_ptr<Member> founder, int size, const EdaDeParameters& parameters,
                       Incumbent& incumbent, uint64_t seed, int64_t rank)
    : parameters_(parameters), random_(seed), rank_(rank) {
  members_.emplace_back(std::move(founder), incumbent);
  while (this->size() < size) members_.emplace_back(members_.front().member().Clone(), incumbent);
}

std::vector<Task*> Population::Assign(const Generation& generation, Stint stint) {
  active_ = generation.windows > 0 ? generation.windows : size();
  stint.model = model_.empty() ? nullptr : &model_;
  const double offset = random_.Unit();
  std::vector<Task*> tasks;
  for (int index = 0; index < active_; ++index) {
    if (generation.windows > 1)
      stint.window = {std::fmod(offset + 1.0 * index / active_, 1.0), 1.0 / active_};
    stint.seed = random_();
    // A later stint wins a tie.
    members_[index].Assign(stint, (generation.moves + index) / active_, generation.deadline,
                           --rank_);
    tasks.push_back(&members_[index]);
  }
  return tasks;
}

int64_t Population::TakeMovesTried() {
  int64_t moves = 0;
  for (StintTask& task : members_) moves += task.TakeMovesTried();
  return moves;
}

bool Population::Rank() {
  const auto energy = [](const StintTask& task) { return task.member().energy(); };
  std::ranges::stable_sort(members_.begin(), members_.begin() + active_, {}, energy);
  return energy(members_[active_ - 1]) < kNever;
}

int Population::EliteSize() const {
  return static_cast<int>(std::ceil(parameters_.elite_share.value_or(kEliteShare) * size()));
}

void Population::Learn() {
  std::vector<Traits> elite(EliteSize());
  for (int rank = 0; Traits & traits : elite) members_[rank++].member().ReadTraits(traits);
  if (!elite.front().empty())
    model_.Learn(elite, parameters_.learning_rate.value_or(kLearningRate), random_);
}

void Population::Select(double count) {
  const int replaced = std::min(static_cast<int>(count + random_.Unit()), size() / 2);
  for (int rank = 0; rank < replaced; ++rank) {
    members_[size() - 1 - rank].member().Become(members_[rank % EliteSize()].member());
  }
}

void Population::AddDifferences() {
  Member& heir = members_.front().member();
  for (int donor = 1; donor < active_; ++donor) {
    for (const Change& change : members_[donor].member().changes()) {
      if (!random_.Chance(parameters_.crossover_rate.value_or(kCrossoverRate))) continue;
      heir.Adopt(change, parameters_.mutation_factor.value_or(kMutationFactor));
    }
  }
  members_.front().Report();
}

void Population::Converge(int count) {
  for (int index = 1; index < count; ++index)
    members_[index].member().Become(members_.front().member());
}

}  // namespace fabsched
