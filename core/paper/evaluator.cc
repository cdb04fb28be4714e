#include "core/paper/evaluator.h"

#include <utility>

#include "core/special/plain_timing.h"
#include "core/special/sequencing.h"

namespace fabsched::paper {
namespace {

constexpr int64_t kEffortPerEvaluation = 30;

constexpr size_t kMemoryBytes = 2 << 20;
constexpr size_t kBytesPerEntry = sizeof(std::pair<Separators, double>);

}  // namespace

Evaluator::Evaluator(const Instance& instance, SequencingRule rule, Incumbent& incumbent)
    : instance_(PlainInstance::From(instance)),
      incumbent_(incumbent),
      order_(SequenceJobs(instance_, rule)),
      encoding_{.job_count = static_cast<int>(order_.size()),
                .separator_count = instance.machine_count(0) - 1} {}

void Evaluator::OfferEvenRuns() {
  const Separators separators = EvenSeparators(encoding_);
  Offer(Decode(instance_, order_, separators), separators, Operator::kNone);
}

void Evaluator::Begin(Candidate candidate) {
  candidate_ = candidate;
  effort_ += kEffortPerEvaluation + encoding_.place_count();
  Individual& individual = *candidate.individual;
  individual.separators = FindSeparators(individual.keys, encoding_.separator_count);
  if (const auto known = makespans_.find(individual.separators); known != makespans_.end()) {
    Finish(known->second);
  } else {
    effort_ += instance_.machine_count(1);
    decoder_.emplace(instance_, order_, individual.separators);
  }
}

void Evaluator::Continue() {
  if (!decoder_) return;
  effort_ += decoder_->Step();
  if (!decoder_->done()) return;
  LinePlan plan = std::move(*decoder_).TakePlan();
  decoder_.reset();
  Finish(Offer(plan, candidate_.individual->separators, candidate_.source));
}

void Evaluator::Finish(double makespan) {
  candidate_.individual->makespan = makespan;
  ++evaluations_;
  incumbent_.AddEvaluations(1);
}

double Evaluator::Offer(const LinePlan& plan, const Separators& separators, Operator source) {
  const double makespan = Makespan(instance_, plan);
  if (makespan < incumbent_.makespan())
    incumbent_.Offer(ToPlan(incumbent_.instance(), plan), source);

  const size_t entry_bytes = kBytesPerEntry + sizeof(int) * separators.size();
  if (makespans_.size() * entry_bytes > kMemoryBytes) makespans_.clear();
  makespans_.emplace(separators, makespan);
  return makespan;
}

}  // namespace fabsched::paper
