// An experiment plans its runs, the runner makes them, and the experiment turns them into tables.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "client/study/table.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace fabsched::client::study {

struct Settings {
  int runs = 20;
  int seed = 0;
  std::vector<int> job_counts = {30, 40, 50, 60, 70, 80, 90, 100};  // Of the comparison.
};

// How one call of Solve ended.
struct Outcome {
  double makespan = 0;
  double lower_bound = 0;
  double seconds = 0;
  int64_t evaluations = 0;
};

// Runs that differ only in their seed. Run r, from 0, has the seed r + 1.
struct Series {
  // Options for one thread, under which no clock ends a run: any server then gives one result.
  Series(v1::Algorithm algorithm, int runs);

  std::vector<double> Values(double Outcome::* field) const;
  double Best() const;
  double Mean(double Outcome::* field = &Outcome::makespan) const;
  std::string AlgorithmName() const;  // As the command line spells it.

  v1::SolveOptions options;
  std::vector<Outcome> outcomes;
};

struct Shape {
  int jobs;
  int first_machines;
  int second_machines;
};

// One problem, and all that is run on it.
struct Case {
  // A problem after Table 9, with a seed of its own. `variant` tells apart problems of one shape.
  Case(const Shape& its_shape, const Settings& settings, int variant = 0);

  // A row that starts with the columns of CaseColumns.
  Row Describe(const Row& rest) const;

  int run_count() const;

  Shape shape;
  int64_t seed;  // For `fabsched generate`.
  v1::Problem problem;
  std::string group;  // For the experiment's own use.
  std::vector<Series> series;
  int finished_runs = 0;
};

std::vector<std::string> CaseColumns(const std::vector<std::string>& rest);

}  // namespace fabsched::client::study
