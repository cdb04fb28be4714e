#pragma once

#include <string>

namespace fabsched::bench {

// Makespan against time, with and without the EDA and DE. Draws the curves to `plot_path`.
void MeasureQuality(const std::string& plot_path);

// The proved gap over a long call, and what a caller loses by hanging up early.
void MeasureProof();

}  // namespace fabsched::bench
