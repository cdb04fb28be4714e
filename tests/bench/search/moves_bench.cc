// Moves a second on one thread, beside what timing the whole schedule for each move would allow.
#include "benchmark/benchmark.h"
#include "core/special/plain_timing.h"
#include "core/special/two_stage/search/annealer.h"
#include "core/special/two_stage/search/fluid_annealer.h"
#include "core/special/two_stage/search/steered_annealer.h"
#include "tests/core/special/cooling.h"
#include "tests/core/special/two_stage/search/search_case.h"
#include "tests/support/problems.h"

namespace fabsched::special::two_stage {
namespace {

constexpr Temperatures kTemperatures = {0.04, 0.005};
constexpr int64_t kMoves = 2'000'000;

Problem ProblemOfSize(const benchmark::State& state) {
  const auto machines = static_cast<int>(state.range(1));
  return PaperProblem(1, static_cast<int>(state.range(0)), machines, machines);
}

template <typename MakeAnneal>
void RunAnneals(benchmark::State& state, MakeAnneal make) {
  const SearchCase test(ProblemOfSize(state));
  int64_t moves = 0;
  while (state.KeepRunning()) {
    auto anneal = make(test);
    moves += Cool(anneal, kMoves);
  }
  state.SetItemsProcessed(moves);
}

void ExactAnneal(benchmark::State& state) {
  RunAnneals(state, [](const SearchCase& test) {
    return Annealer(test.space, test.likeness.table(), test.first, kTemperatures, 0, 1);
  });
}

template <typename Rough>
void RoughAnneals(benchmark::State& state) {
  RunAnneals(state, [](const SearchCase& test) {
    return Rough(test.space, test.likeness.table(), test.first, kTemperatures, 1);
  });
}

void FullTiming(benchmark::State& state) {
  const SearchCase test(ProblemOfSize(state));
  while (state.KeepRunning()) benchmark::DoNotOptimize(Makespan(test.instance, test.first));
  state.SetItemsProcessed(state.iterations());
}

void JobsAndMachines(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"jobs", "machines"})->Args({100, 2})->Args({1000, 8})->Args({20'000, 40});
}

BENCHMARK(ExactAnneal)->Apply(JobsAndMachines);
BENCHMARK(RoughAnneals<SteeredAnnealer>)->Name("SteeredAnneal")->Apply(JobsAndMachines);
BENCHMARK(RoughAnneals<FluidAnnealer>)->Name("FluidAnneal")->Apply(JobsAndMachines);
BENCHMARK(FullTiming)->Apply(JobsAndMachines);

}  // namespace
}  // namespace fabsched::special::two_stage
