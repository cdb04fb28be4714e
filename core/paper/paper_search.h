// The published EDA-DE and its five rivals. docs/paper.md maps the paper to this folder.
#pragma once

#include <memory>

#include "core/incumbent.h"
#include "core/model/instance.h"
#include "core/options.h"
#include "core/search_method.h"

namespace fabsched {

// Offers `incumbent` a first schedule, of even runs, and returns the search for better ones.
// `options` must be valid and name one of the paper's algorithms. The instance and the incumbent
// must outlive the search.
std::unique_ptr<SearchMethod> MakePaperSearch(const Instance& instance, const SolveOptions& options,
                                              Incumbent& incumbent);

}  // namespace fabsched
