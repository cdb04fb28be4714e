#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/incumbent.h"
#include "core/options.h"
#include "core/paper/decoder.h"
#include "core/paper/encoding.h"
#include "core/paper/population.h"
#include "core/special/plain_instance.h"

namespace fabsched::paper {

// An individual whose keys are new, and the operator that made them.
struct Candidate {
  Individual* individual;
  Operator source;
};

// The fitness function of all six algorithms. It counts every evaluation in the incumbent, and
// offers it every better plan. Many rows of keys mean the same cuts, so it remembers makespans,
// in a few megabytes at most; that changes no result and no count.
class Evaluator {
 public:
  Evaluator(const Instance& instance, SequencingRule rule, Incumbent& incumbent);

  const Encoding& encoding() const { return encoding_; }

  // Gives the incumbent a first plan, at no cost in evaluations.
  void OfferEvenRuns();

  // Sets the individual's separators and makespan from its keys: call Begin, and then Continue for
  // as long as it is busy.
  void Begin(Candidate candidate);
  void Continue();
  bool busy() const { return decoder_.has_value(); }

  int64_t evaluations() const { return evaluations_; }

  // Stands in for the time spent: a unit is the making and reading of one key.
  int64_t effort() const { return effort_; }

 private:
  double Offer(const LinePlan& plan, const Separators& separators, Operator source);
  void Finish(double makespan);

  const PlainInstance instance_;
  Incumbent& incumbent_;
  const std::vector<int> order_;
  const Encoding encoding_;
  absl::flat_hash_map<Separators, double> makespans_;
  Candidate candidate_ = {};
  std::optional<Decoder> decoder_;  // Of the candidate, unless its makespan is known.
  int64_t evaluations_ = 0;
  int64_t effort_ = 0;
};

}  // namespace fabsched::paper
