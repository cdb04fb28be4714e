#include "client/study/experiment.h"

#include <algorithm>
#include <limits>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "client/generate/generate.h"
#include "client/study/statistics.h"

namespace fabsched::client::study {
namespace {

// In decimal, the seed reads as the study's seed, the variant, the jobs and the machines.
int64_t ProblemSeed(const Shape& shape, int study_seed, int variant) {
  const int64_t prefix = int64_t{study_seed} * 10 + variant;
  return ((prefix * 100'000 + shape.jobs) * 10 + shape.first_machines) * 10 + shape.second_machines;
}

}  // namespace

Series::Series(v1::Algorithm algorithm, int runs) : outcomes(runs) {
  options.set_algorithm(algorithm);
  options.set_threads(1);
  options.set_work_limit(std::numeric_limits<int32_t>::max());  // Lifts the default time limit.
}

std::vector<double> Series::Values(double Outcome::* field) const {
  std::vector<double> values(outcomes.size());
  std::ranges::transform(outcomes, values.begin(), field);
  return values;
}

double Series::Best() const { return std::ranges::min(Values(&Outcome::makespan)); }

double Series::Mean(double Outcome::* field) const { return study::Mean(Values(field)); }

std::string Series::AlgorithmName() const {
  return absl::StrReplaceAll(absl::AsciiStrToLower(v1::Algorithm_Name(options.algorithm())),
                             {{"algorithm_", ""}, {"_", "-"}});
}

Case::Case(const Shape& its_shape, const Settings& settings, int variant)
    : shape(its_shape),
      seed(ProblemSeed(shape, settings.seed, variant)),
      problem(GenerateProblem({.jobs = shape.jobs,
                               .machines = {shape.first_machines, shape.second_machines},
                               .seed = seed})) {}

Row Case::Describe(const Row& rest) const {
  Row row = {shape.jobs, shape.first_machines, shape.second_machines};
  row.insert(row.end(), rest.begin(), rest.end());
  return row;
}

int Case::run_count() const {
  size_t count = 0;
  for (const Series& one : series) count += one.outcomes.size();
  return static_cast<int>(count);
}

std::vector<std::string> CaseColumns(const std::vector<std::string>& rest) {
  std::vector<std::string> columns = {"jobs", "stage1_machines", "stage2_machines"};
  columns.insert(columns.end(), rest.begin(), rest.end());
  return columns;
}

}  // namespace fabsched::client::study
