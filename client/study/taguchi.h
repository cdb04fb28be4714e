// Sec. 5.1, Tables 3 to 5 and Fig. 5: how much each parameter of the published EDA-DE matters.
#pragma once

#include <span>
#include <vector>

#include "client/study/experiment.h"

namespace fabsched::client::study {

std::vector<Case> PlanTaguchi(const Settings& settings);
std::vector<Table> AnalyseTaguchi(std::span<const Case> cases);

}  // namespace fabsched::client::study
