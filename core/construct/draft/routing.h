#pragma once

#include <span>

#include "absl/functional/function_ref.h"
#include "core/construct/draft/draft.h"
#include "core/construct/draft/openings.h"

namespace fabsched::drafting {

// Picks the opening for a batch of these jobs at this stage.
using OpeningChooser = absl::FunctionRef<Opening(int, std::span<const int>, const Window&)>;

// When a batch should run, going by its jobs' steps that are booked just before and after it.
Window WindowBetweenSteps(const Draft& draft, int stage, std::span<const int> jobs);

// Books the jobs as one batch in the opening `lead`, and their other steps around it: the earlier
// ones for when they are needed, and the later ones as soon as they can be. Returns false if the
// draft does not settle; see Draft::Book.
bool BookRoutes(Draft& draft, std::span<const int> jobs, const Opening& lead, OpeningChooser choose,
                int patience);

}  // namespace fabsched::drafting
