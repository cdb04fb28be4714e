#pragma once

#include <span>
#include <vector>

#include "core/special/plain_instance.h"

namespace fabsched::special::two_stage {

// Whether a job that fits may join a batch although it adds to the wasted volume. A further batch
// pushes every later one to a more worn position, so filling up regardless often wins.
enum class Admission { kLessWaste, kWhateverFits };

// Batches the jobs of `order` by wasted volume over all stages. The first job left opens a batch,
// which then takes, one at a time, the best of the next `lookahead` jobs of its family. Takes time
// in proportion to the jobs times `lookahead`.
std::vector<JobList> BatchByLeastWaste(const PlainInstance& instance, std::span<const int> order,
                                       Admission admission, int lookahead);

}  // namespace fabsched::special::two_stage
