#pragma once

#include <cstdint>
#include <optional>

#include "absl/time/time.h"

namespace fabsched {

enum class Algorithm {
  kEdaDe,
  // The published algorithm and its five rivals, on the paper's encoding.
  kPaperEdaDe,
  kPaperEda,
  kPaperDe,
  kPaperPso,
  kPaperVns,
  kPaperCuckoo,
};

// The job order that the paper's algorithms cut into runs.
enum class SequencingRule { kSnpt, kLnpt, kJohnson };

// Whatever is left unset, the algorithm chooses.
struct EdaDeParameters {
  std::optional<int> population_size;
  std::optional<double> elite_share;      // In (0, 1]: the part that the model learns from.
  std::optional<double> learning_rate;    // In (0, 1].
  std::optional<double> mutation_factor;  // In (0, 2]: DE's F.
  std::optional<double> crossover_rate;   // In [0, 1]: DE's CR.
};

// The first limit reached ends the search. With no time or work limit, it runs for one second.
struct SolveOptions {
  std::optional<absl::Duration> time_limit;  // Counts from the call of Solver::Create.
  Algorithm algorithm = Algorithm::kEdaDe;
  int64_t seed = 0;
  int threads = 1;
  int64_t work_limit = 0;  // In evaluations; 0 for none.
  double gap_limit = 0;
  std::optional<absl::Duration> stall_limit;  // The longest wait for a better schedule.
  EdaDeParameters eda_de;
  int64_t generation_limit = 0;  // 0: 250 for the paper's algorithms, and none for the default.
  std::optional<SequencingRule> sequencing_rule;  // For the paper's algorithms; SNPT if unset.
};

}  // namespace fabsched
