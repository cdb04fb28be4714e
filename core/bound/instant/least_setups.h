#pragma once

#include <vector>

#include "core/model/instance.h"

namespace fabsched {

// The least that a batch of one family pays for its set-up, if its machine has a last family.
struct LeastSetup {
  Changeover change;  // After a batch of any other family.
  Changeover any;     // After any batch at all.
};

// By family. Time and cost are each the least, and may come from different set-ups.
std::vector<LeastSetup> LeastSetups(const StageData& stage);

}  // namespace fabsched
