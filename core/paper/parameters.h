#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/model/limits.h"
#include "core/options.h"

namespace fabsched::paper {

// The defaults are those that the paper settles on, in Sec. 5.1 to 5.3.
struct Parameters {
  static Parameters From(const SolveOptions& options) {
    const Parameters paper;
    const EdaDeParameters& asked = options.eda_de;
    return {
        .population_size = asked.population_size.value_or(paper.population_size),
        .elite_share = asked.elite_share.value_or(paper.elite_share),
        .learning_rate = asked.learning_rate.value_or(paper.learning_rate),
        .mutation_factor = asked.mutation_factor.value_or(paper.mutation_factor),
        .crossover_rate = asked.crossover_rate.value_or(paper.crossover_rate),
        .generations = options.generation_limit > 0 ? options.generation_limit : paper.generations,
        .sequencing_rule = options.sequencing_rule.value_or(paper.sequencing_rule),
    };
  }

  int elite_size() const {
    return std::max(1, static_cast<int>(std::lround(elite_share * population_size)));
  }

  int population_size = kPaperPopulationSize;  // P_Size
  double elite_share = 0.4;                    // SP_Size
  double learning_rate = 0.1;                  // alpha
  double mutation_factor = 0.6;                // F
  double crossover_rate = 0.5;                 // CR
  int64_t generations = 250;
  SequencingRule sequencing_rule = SequencingRule::kSnpt;
};

}  // namespace fabsched::paper
