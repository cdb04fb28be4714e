#include "core/paper/flag_model.h"

#include <algorithm>
#include <numeric>

namespace fabsched::paper {
namespace {

constexpr float kFlagKey = 1;

int DrawPlace(const std::vector<double>& running_totals, Random& random) {
  // The target is above 0, so that a place of no weight is never drawn.
  const double target = (1 - random.Unit()) * running_totals.back();
  return static_cast<int>(std::ranges::lower_bound(running_totals, target) -
                          running_totals.begin());
}

}  // namespace

FlagModel::FlagModel(const Encoding& encoding, const Parameters& parameters)
    : encoding_(encoding),
      elite_size_(parameters.elite_size()),
      learning_rate_(parameters.learning_rate) {}

void FlagModel::Learn(const Population& population) {
  if (encoding_.separator_count == 0) return;
  if (weights_.empty()) weights_ = SeparatorShares(population);

  std::vector<int> first_separators(weights_.size());
  for (int rank = 0; rank < elite_size_; ++rank) {
    ++first_separators[population[population.ranked(rank)].separators.front()];
  }
  double flagged_so_far = 0;  // The sum of Eq. 4.2 over the elite.
  for (int place = 0; place < std::ssize(weights_); ++place) {
    flagged_so_far += first_separators[place];
    weights_[place] = (1 - learning_rate_) * weights_[place] +
                      learning_rate_ * flagged_so_far / ((place + 1) * elite_size_);
  }
  running_totals_.resize(weights_.size());
  std::partial_sum(weights_.begin(), weights_.end(), running_totals_.begin());
}

void FlagModel::Sample(Random& random, Keys& keys) {
  DrawKeys(encoding_, random, keys);
  const std::vector<double>* totals = &running_totals_;
  for (int drawn = 0; drawn < encoding_.separator_count;) {
    float& key = keys[DrawPlace(*totals, random)];
    if (key != kFlagKey) {
      key = kFlagKey;
      ++drawn;
    } else {
      // Merely drawing again could take for ever, once the taken places hold nearly all the weight.
      TotalUntakenPlaces(keys);
      totals = &untaken_totals_;
    }
  }
}

std::vector<double> FlagModel::SeparatorShares(const Population& population) const {
  std::vector<double> shares(encoding_.place_count());
  for (int rank = 0; rank < elite_size_; ++rank) {
    for (const int place : population[population.ranked(rank)].separators) {
      shares[place] += 1.0 / (encoding_.separator_count * elite_size_);
    }
  }
  return shares;
}

void FlagModel::TotalUntakenPlaces(const Keys& keys) {
  untaken_totals_.resize(weights_.size());
  double total = 0;
  for (int place = 0; place < std::ssize(weights_); ++place) {
    if (keys[place] != kFlagKey) total += weights_[place];
    untaken_totals_[place] = total;
  }
}

}  // namespace fabsched::paper
