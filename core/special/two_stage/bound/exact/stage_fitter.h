// The core of the exact search: whether a few batches can meet their due times at one stage.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// The exact search keeps tables over the subsets of the batches, so it can have only so many.
inline constexpr int kMaxExactBatches = 12;

// A set of batches, as bits.
using BatchSet = uint32_t;

// A machine with the batches that it has been given so far.
struct SearchedMachine {
  int machine = 0;   // In the instance.
  int position = 0;  // Of its next batch.
  double free = 0;
  BatchSet allowed = ~BatchSet{0};
};

// A batch at one stage.
struct Visit {
  double time = 0;
  double rate = 0;
  double ready = 0;
  double due = 0;
};

class StageFitter {
 public:
  // When a batch would end as the next on a machine.
  double End(const Visit& visit, const SearchedMachine& machine) {
    return End(visit, machine.free, machine.position);
  }
  double End(const Visit& visit, double free, int position);

  // Whether the machines can end all the `wanted` visits by their due times. Exact.
  bool Fits(std::span<const Visit> visits, BatchSet wanted,
            std::span<const SearchedMachine> machines);

  // After Fits has said yes for all of its visits, fills in the sequences of the machines.
  void Arrange(std::vector<Sequence>& sequences);

  // The work done so far, in units of about a nanosecond.
  int64_t work() const { return work_; }

 private:
  // Has bit s for each set s of batches in it.
  using SetFamily = std::array<uint64_t, (1 << kMaxExactBatches) / 64>;

  struct Layer {
    SearchedMachine machine;  // Allowed only the batches worth trying there.
    SetFamily covered;        // By the machines before it.
  };

  struct CachedWear {
    double rate = 0;
    int position = 0;
    double wear = 1;
  };

  void ChooseMachines(std::span<const Visit> visits, BatchSet wanted,
                      std::span<const SearchedMachine> machines);
  void FindEnds(const SearchedMachine& machine);
  void Cover(const Layer& layer, SetFamily& covered);
  Sequence OrderOf(BatchSet set, const SearchedMachine& machine);

  std::vector<Visit> visits_;
  std::vector<Layer> layers_;
  std::vector<double> ends_;    // By set, its earliest end on one machine; infinite if it is late.
  std::vector<BatchSet> sets_;  // Those with a finite end, smaller ones first.
  std::vector<CachedWear> wear_cache_ = std::vector<CachedWear>(4096);
  int64_t work_ = 0;
};

}  // namespace fabsched::special::two_stage
