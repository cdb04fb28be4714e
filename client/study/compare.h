// Sec. 5.3: the published EDA-DE against its five rivals, and against fabsched's default.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "client/study/experiment.h"

namespace fabsched::client::study {

// In the order of Table 10's columns, and then the default.
inline constexpr std::array kAlgorithms = {v1::ALGORITHM_PAPER_EDA_DE, v1::ALGORITHM_PAPER_EDA,
                                           v1::ALGORITHM_PAPER_DE,     v1::ALGORITHM_PAPER_CUCKOO,
                                           v1::ALGORITHM_PAPER_PSO,    v1::ALGORITHM_PAPER_VNS,
                                           v1::ALGORITHM_EDA_DE};

inline constexpr int kGenerations = 250;

// The default's generations are not the paper's, so it gets a budget of evaluations instead: one
// that takes it no longer than 250 generations take the published EDA-DE. The tables give both
// times.
inline constexpr int64_t kDefaultWorkLimit = 500'000;

// Tables 10 to 12 and Fig. 6 and 8, on Table 9's grid.
std::vector<Case> PlanComparison(const Settings& settings);
std::vector<Table> AnalyseComparison(std::span<const Case> cases);

}  // namespace fabsched::client::study
