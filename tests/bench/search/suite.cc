#include "tests/bench/search/suite.h"

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <utility>

#include "client/generate/generate.h"
#include "core/model/random.h"
#include "core/solver.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "google/protobuf/util/json_util.h"
#include "server/codec/decode.h"
#include "server/codec/decode_problem.h"
#include "tests/bench/search/varied.h"
#include "tests/support/problems.h"

namespace fabsched::bench {
namespace {

// Bigger batches, gentle wear, and a second stage that takes three times as long.
Problem MildProblem(int jobs, int first_machines, int second_machines) {
  Problem problem = PaperProblem(jobs, jobs, first_machines, second_machines);
  Random random(jobs);
  for (Stage& stage : problem.stages) stage.capacity = 40;
  for (Job& job : problem.jobs) {
    job.stage_times = {20 + 80 * random.Unit(), 60 + 240 * random.Unit()};
    job.size = 1 + random.Below(20);
    job.deterioration_rate *= 0.15;
  }
  return problem;
}

Problem FabProblem(int jobs, int first_machines, int second_machines) {
  v1::SolveRequest request;
  *request.mutable_problem() =
      client::GenerateProblem({.kind = client::ProblemKind::kFab,
                               .jobs = jobs,
                               .machines = {first_machines, second_machines},
                               .seed = jobs});
  return server::DecodeSolveRequest(request.SerializeAsString(), 1).value().problem;
}

}  // namespace

Problem ReadProblemJson(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  v1::SolveRequest request;
  const auto status =
      google::protobuf::util::JsonStringToMessage(text.str(), request.mutable_problem());
  if (!status.ok()) {
    std::cerr << path << " is not a problem as JSON: " << status << '\n';
    std::exit(2);
  }
  Problem problem = server::DecodeProblem(request.problem());
  if (const auto solver = Solver::Create(problem, {}); !solver.ok()) {
    std::cerr << path << " cannot be solved: " << solver.status().message() << '\n';
    std::exit(2);
  }
  return problem;
}

std::vector<NamedProblem> Suite() {
  std::vector<NamedProblem> suite;
  for (int step = 0; step < 8; ++step) {
    const int jobs = 30 + 10 * step;
    suite.push_back({"paper", PaperProblem(jobs, jobs, 2 + step % 2, 2 + step / 2 % 2)});
  }
  for (const auto& [jobs, first, second] : {std::array{50, 2, 4}, {100, 2, 5}, {200, 3, 8}}) {
    suite.push_back({"mild", MildProblem(jobs, first, second)});
  }
  for (const auto& [jobs, first, second] : {std::array{60, 2, 4}, {150, 2, 8}, {400, 4, 16}}) {
    suite.push_back({"fab", FabProblem(jobs, first, second)});
  }
  suite.push_back({"large", PaperProblem(300, 300, 4, 4)});
  suite.push_back({"large", PaperProblem(1000, 1000, 8, 8)});
  for (Problem& problem : VariedProblems()) suite.push_back({"varied", std::move(problem)});
  return suite;
}

}  // namespace fabsched::bench
