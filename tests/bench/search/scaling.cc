#include "tests/bench/search/scaling.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/time/clock.h"
#include "client/generate/generate.h"
#include "core/sliced_solver.h"
#include "server/codec/decode_problem.h"
#include "tests/support/problems.h"

namespace fabsched::bench {
namespace {

struct Shape {
  int jobs;
  int machines;
  int capacity;
  int size_unit = 1;
};

double PeakMegabytes() {
  rusage usage = {};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

// Peak memory belongs to a process, so each measurement gets its own.
template <typename Measurement>
void InChildProcess(Measurement measure) {
  std::fflush(stdout);
  if (fork() == 0) {
    measure();
    std::exit(0);
  }
  int status = 0;
  if (wait(&status) < 0 || status != 0) std::exit(1);
}

Problem Generated(client::ProblemKind kind, int lots) {
  return server::DecodeProblem(client::GenerateProblem({.kind = kind, .jobs = lots, .seed = 1}));
}

// More moves are worth nothing unless they lower the cost as much as more time would.
void MeasureSpeedUp(int lots) {
  const Problem problem = Generated(client::ProblemKind::kArea, lots);
  for (int seed = 0; seed < 3; ++seed) {
    const auto reached = [&](int threads, int seconds) {
      return Solve(problem,
                   {.time_limit = absl::Seconds(seconds), .seed = seed, .threads = threads})
          .value()
          .progress;
    };
    const Progress two = reached(2, 5);
    const Progress one = reached(1, 9);
    absl::PrintF("%7d%6d%14.0f%14.0f%10.2f%10.0f%10.0f\n", lots, seed, two.cost, one.cost,
                 100 * (two.cost / one.cost - 1), two.overrun, one.overrun);
  }
}

void MeasureArea(const char* name, client::ProblemKind kind, int lots) {
  const Problem problem = Generated(kind, lots);
  std::array<double, 7> milliseconds = {};
  double overrun = 0;
  for (double& time : milliseconds) {
    const absl::Time start = absl::Now();
    const auto solver = Solver::Create(problem, {.threads = 2}).value();
    overrun = solver->result().schedule.measures.overrun;
    time = absl::ToDoubleMilliseconds(absl::Now() - start);
  }
  std::ranges::sort(milliseconds);
  absl::PrintF("%-6s%7d%10.1f%10.1f%9.0f%9.0f\n", name, lots, milliseconds[milliseconds.size() / 2],
               milliseconds.back(), PeakMegabytes(), overrun);
}

void MeasureShape(const Shape& shape) {
  Problem problem = PaperProblem(1, shape.jobs, shape.machines, shape.machines);
  for (Stage& stage : problem.stages) stage.capacity = shape.capacity;
  for (Job& job : problem.jobs) job.size *= shape.size_unit;
  const auto solver =
      Solver::Create(problem, {.time_limit = absl::Seconds(2), .threads = 2}).value();
  const SolveResult first = solver->result();
  const absl::Duration first_time = solver->progress().elapsed;
  RunToEnd(*solver);
  const Progress last = solver->progress();
  absl::PrintF("%7d%10d%12d%10.1f%9.0f%12.1f%8.1f\n", shape.jobs, shape.machines, shape.capacity,
               absl::ToDoubleMilliseconds(first_time), PeakMegabytes(),
               100 * (1 - last.makespan / first.progress.makespan), 100 * last.gap);
}

}  // namespace

void MeasureThreads() {
  absl::PrintF("Evaluations of two threads over those of one, in 1 s: median of 5 pairs (range)\n");
  for (const auto& [jobs, machines] : {std::pair(100, 2), {1000, 8}}) {
    std::vector<double> ratios;
    for (int seed = 0; seed < 5; ++seed) {
      const auto evaluations = [&, problem =
                                       PaperProblem(seed, jobs, machines, machines)](int threads) {
        return static_cast<double>(
            Solve(problem, {.threads = threads}).value().progress.evaluations);
      };
      ratios.push_back(evaluations(2) / evaluations(1));
    }
    std::ranges::sort(ratios);
    absl::PrintF("%5d jobs  %.2f (%.2f to %.2f)\n", jobs, ratios[2], ratios.front(), ratios.back());
  }
  absl::PrintF("\nAn area's cost after 5 s on two threads, and after 9 s on one\n");
  absl::PrintF("%7s%6s%14s%14s%10s%20s\n", "lots", "seed", "two, 5 s", "one, 9 s", "above %",
               "their overruns");
  for (const int lots : {2000, 20'000}) MeasureSpeedUp(lots);
}

void MeasureAreas() {
  absl::PrintF("The first response for a generated floor, in 7 calls\n%-6s%7s%10s%10s%9s%9s\n",
               "kind", "lots", "median ms", "worst ms", "peak MB", "overrun");
  for (const auto& kind : {std::pair("area", client::ProblemKind::kArea),
                           std::pair("route", client::ProblemKind::kRoute)}) {
    for (const int lots : {400, 2000, 20'000}) {
      InChildProcess([&] { MeasureArea(kind.first, kind.second, lots); });
    }
  }
}

void MeasureSize() {
  absl::PrintF("A 2 s call on two threads\n%7s%10s%12s%10s%9s%12s%8s\n", "jobs", "machines",
               "capacity", "first ms", "peak MB", "shortened %", "gap %");
  for (const Shape& shape : {Shape{100, 2, 6},
                             {2000, 20, 6},
                             {20'000, 20, 6},
                             {20'000, 1000, 6},
                             {20'000, 4, 1000},
                             {20'000, 20, 1'000'000'000, 160'000'000}}) {
    InChildProcess([&] { MeasureShape(shape); });
  }
}

}  // namespace fabsched::bench
