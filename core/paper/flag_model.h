#pragma once

#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/paper/encoding.h"
#include "core/paper/parameters.h"
#include "core/paper/population.h"

namespace fabsched::paper {

// The probability model of Sec. 4.2: how likely each place is to hold a flag, that is, a separator.
class FlagModel {
 public:
  FlagModel(const Encoding& encoding, const Parameters& parameters);

  // Learns from the elite of a ranked population, by Eq. 4.1 and 4.2. The first call starts from
  // the share of the elite's separators that each place holds.
  void Learn(const Population& population);

  // Draws a place for each separator, in proportion to the weights and without replacement. Those
  // places get the key 1, and the others a random key below it.
  void Sample(Random& random, Keys& keys);

  // By place. Eq. 4.1 does not keep their sum at 1.
  std::span<const double> weights() const { return weights_; }

 private:
  std::vector<double> SeparatorShares(const Population& population) const;
  void TotalUntakenPlaces(const Keys& keys);

  const Encoding encoding_;
  const int elite_size_;
  const double learning_rate_;
  std::vector<double> weights_;
  std::vector<double> running_totals_;  // Of the weights.
  std::vector<double> untaken_totals_;  // The same, without the places that a sample has taken.
};

}  // namespace fabsched::paper
