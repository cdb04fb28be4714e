#pragma once

#include "core/result.h"

namespace fabsched {

// One algorithm at work on one instance. It reports to an Incumbent, and stops that itself at the
// work limit and the generation limit; the solver applies the other stop rules between slices.
class SearchMethod {
 public:
  virtual ~SearchMethod() = default;

  virtual int threads() const = 0;

  // Works for about a millisecond. Thread-safe.
  virtual SliceResult RunSlice() = 0;
};

}  // namespace fabsched
