// The encoding of Sec. 4.1: a row of real keys, one place per job and per separator. The largest
// keys are the separators (the paper's flags). They cut the job order into one run per machine.
#pragma once

#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/model/random.h"

namespace fabsched::paper {

// Keys lie in [0, 1]. Only their order counts, so single precision serves, at half the memory.
using Keys = std::vector<float>;

// Places in a row of keys, rising.
using Separators = absl::InlinedVector<int, 4>;

struct Encoding {
  int place_count() const { return job_count + separator_count; }

  int job_count = 0;
  int separator_count = 0;  // One fewer than the machines of stage 1.
};

// The places of the `count` largest keys. Of equal keys the earlier counts as larger.
Separators FindSeparators(const Keys& keys, int count);

// Makes runs whose lengths differ by one at most.
Separators EvenSeparators(const Encoding& encoding);

// Uniform on [0, 1).
inline float DrawKey(Random& random) { return static_cast<float>(random() >> 40) * 0x1p-24F; }

void DrawKeys(const Encoding& encoding, Random& random, Keys& keys);

// A key that would leave [0, 1] goes half way to the edge instead, as in JADE. Clamping would pile
// up equal keys there.
inline float MoveKey(float from, float to) {
  if (to < 0) return from / 2;
  if (to > 1) return (from + 1) / 2;
  return to;
}

}  // namespace fabsched::paper
