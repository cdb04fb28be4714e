// Sec. 5.2, Tables 6 to 8: the published EDA-DE under Johnson's rule, LNPT and SNPT.
#pragma once

#include <span>
#include <vector>

#include "client/study/experiment.h"

namespace fabsched::client::study {

std::vector<Case> PlanRules(const Settings& settings);
std::vector<Table> AnalyseRules(std::span<const Case> cases);

}  // namespace fabsched::client::study
