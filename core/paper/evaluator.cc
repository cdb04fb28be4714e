#include "core/paper/evaluator.h"

#include <utility>

#include "core/construct/sequencing.h"
#include "core/model/timing.h"
#include "core/paper/decoder.h"

namespace fabsched::paper {
namespace {

constexpr int64_t kEffortPerEvaluation = 30;
constexpr int64_t kEffortPerDecodedItem = 40;  // A job or a machine.

constexpr size_t kMemoryBytes = 2 << 20;
constexpr size_t kBytesPerEntry = sizeof(std::pair<Separators, double>);

}  // namespace

Evaluator::Evaluator(const Instance& instance, SequencingRule rule, Incumbent& incumbent)
    : instance_(instance),
      incumbent_(incumbent),
      order_(SequenceJobs(instance, rule)),
      encoding_{.job_count = static_cast<int>(order_.size()),
                .separator_count = instance.machine_count(0) - 1} {}

void Evaluator::OfferEvenRuns() { DecodeAndOffer(EvenSeparators(encoding_), Operator::kNone); }

void Evaluator::Evaluate(Individual& individual, Operator source) {
  ++evaluations_;
  incumbent_.AddEvaluations(1);
  effort_ += kEffortPerEvaluation + encoding_.place_count();
  individual.separators = FindSeparators(individual.keys, encoding_.separator_count);
  const auto known = makespans_.find(individual.separators);
  individual.makespan =
      known != makespans_.end() ? known->second : DecodeAndOffer(individual.separators, source);
}

double Evaluator::DecodeAndOffer(const Separators& separators, Operator source) {
  effort_ += kEffortPerDecodedItem *
             (std::ssize(instance_.jobs) + instance_.machine_count(0) + instance_.machine_count(1));
  Plan plan = Decode(instance_, order_, separators);
  const double makespan = Makespan(instance_, plan);
  if (makespan < incumbent_.makespan()) incumbent_.Offer(std::move(plan), source);

  const size_t entry_bytes = kBytesPerEntry + sizeof(int) * separators.size();
  if (makespans_.size() * entry_bytes > kMemoryBytes) makespans_.clear();
  makespans_.emplace(separators, makespan);
  return makespan;
}

}  // namespace fabsched::paper
