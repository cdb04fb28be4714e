#pragma once

#include <cstdint>
#include <span>

#include "core/special/two_stage/bound/columns/relaxation.h"

namespace fabsched::special::two_stage {

// The linear program over columns that come and go, solved a little at a time. No bound depends on
// its accuracy. Column 0 is the makespan, and stays.
class Master {
 public:
  enum class State { kUnfinished, kSolved, kFailed };

  virtual ~Master() = default;

  // `guess` is a value to start from.
  virtual void AddColumn(const Entries& entries, double cost, double guess) = 0;
  virtual void RemoveColumns(std::span<const int> rising_columns) = 0;

  // Takes its work from `budget`, in units of about a nanosecond.
  virtual State Solve(int64_t& budget) = 0;

  // Of the last solution.
  virtual Prices prices() const = 0;
  virtual double Value(int column) const = 0;
  virtual bool IsInUse(int column) const = 0;  // Then it should not be removed.
};

}  // namespace fabsched::special::two_stage
