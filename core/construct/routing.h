#pragma once

#include <span>

#include "core/construct/draft.h"
#include "core/construct/openings.h"

namespace fabsched {

// Books the jobs as one batch in the opening `lead`, and their other steps around it: the earlier
// ones for when they are needed, and the later ones as soon as they can be. Returns false if the
// draft does not settle; see Draft::Book.
bool BookRoutes(Draft& draft, std::span<const int> jobs, const Opening& lead, Reach reach,
                int patience);

}  // namespace fabsched
