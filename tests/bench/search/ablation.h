#pragma once

#include <span>
#include <string>

namespace fabsched::bench {

// What the EDA and DE are worth on problems of the user's own, given as JSON files: how far behind
// the search is without each, at the size of population that then suits it best.
void MeasureAblation(double seconds, int seeds, std::span<const std::string> paths);

}  // namespace fabsched::bench
