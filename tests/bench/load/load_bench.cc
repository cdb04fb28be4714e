// Measures a real fabsched-server on loopback, in about a minute. Arguments choose scenarios
// by name. The exit code is 1 if a target is missed.
#include <algorithm>
#include <array>
#include <atomic>
#include <ctime>
#include <string_view>
#include <utility>

#include "absl/strings/str_format.h"
#include "absl/time/clock.h"
#include "client/generate/generate.h"
#include "server/end_process.h"
#include "tests/bench/load/measure.h"
#include "tests/server/support/messages.h"
#include "tests/support/problems.h"

namespace fabsched::server {
namespace {

constexpr int kMaxSolves = 64;
constexpr absl::Duration kDeadline = absl::Seconds(1);

v1::SolveRequest Small(const std::string& options = "") {
  return MakeRequest(PaperProblem(1, 100, 2, 3), options);
}

v1::SolveRequest Large(const std::string& options = "") {
  return MakeRequest(PaperProblem(1, 20'000, 20, 30), options);
}

v1::SolveRequest Area(int lots, const std::string& options = "") {
  return MakeRequest(
      client::GenerateProblem({.kind = client::ProblemKind::kArea, .jobs = lots, .seed = 1}),
      options);
}

// A small problem of each kind, with its name.
using Mix = std::array<std::pair<const char*, v1::SolveRequest>, 2>;

Mix SmallMix(const std::string& options = "") {
  return {{{"paper", Small(options)}, {"area", Area(100, options)}}};
}

// Hangs up after each first schedule, and waits for the server to go idle.
Samples FirstSchedules(const Bench& bench, const v1::SolveRequest& request, int calls,
                       absl::Duration pause) {
  Samples samples;
  for (int i = 0; i < calls; ++i) {
    const auto call = bench.client.Open(request);
    call->Read();
    call->Cancel();
    samples.Add(call->Finish().time_to_first);
    absl::SleepFor(pause);
  }
  return samples;
}

bool FirstSchedule() {
  const Bench bench;
  const Samples small = FirstSchedules(bench, Small(), 200, absl::Milliseconds(3));
  const Samples rested = FirstSchedules(bench, Small(), 5, absl::Milliseconds(1'030));
  const Samples large = FirstSchedules(bench, Large(), 7, absl::Milliseconds(50));
  const Samples area = FirstSchedules(bench, Area(400), 50, absl::Milliseconds(10));
  const Samples large_area = FirstSchedules(bench, Area(20'000), 5, absl::Milliseconds(100));
  Print("100 jobs", small.ToString());
  Print("100 jobs, after a quiet second", rested.ToString());
  Print("20,000 jobs", large.ToString());
  Print("an area of 400 lots", area.ToString());
  Print("an area of 20,000 lots", large_area.ToString());
  return small.Percentile(99) < 5 && rested.Percentile(50) < 5 && large.Percentile(50) < 250 &&
         area.Percentile(50) < 10 && large_area.Percentile(50) < 500;
}

struct Work {
  double evaluations = 0;
  double worker_seconds = 0;
  double client_seconds = 0;  // Of CPU.
};

// Adds what the server's own counters gain in half a second of these searches. The client sleeps,
// and its full buffers stop the responses, so the server has the cores to itself.
void AddWork(const Bench& bench, v1::SolveRequest request, int threads, int calls, Work& work) {
  const ApiClient asleep(bench.server.address(), {.tiny_buffers = true});
  request.mutable_options()->set_threads(threads);
  std::vector<std::unique_ptr<OpenCall>> searches(calls);
  for (auto& search : searches) search = asleep.Open(request);
  absl::SleepFor(absl::Milliseconds(100));
  const auto add = [&](double sign) {
    work.evaluations += sign * bench.Metric("evaluations_total");
    work.worker_seconds += sign * bench.Metric("worker_busy_seconds_total");
    work.client_seconds += sign * static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  };
  add(-1);
  absl::SleepFor(absl::Milliseconds(500));
  add(1);
}

// Two searches of one thread share nothing, so they show the most that these two cores can give.
bool Scaling() {
  const Bench bench;
  bool met = true;
  for (auto [kind, request] : SmallMix()) {
    Work one;
    Work two;
    Work apart;
    for (int seed = 0; seed < 4; ++seed) {
      request.mutable_options()->set_seed(seed);
      AddWork(bench, request, /*threads=*/1, /*calls=*/1, one);
      AddWork(bench, request, /*threads=*/2, /*calls=*/1, two);
      AddWork(bench, request, /*threads=*/1, /*calls=*/2, apart);
    }
    const double ratio = two.evaluations / one.evaluations;
    Print(absl::StrFormat("%s, two threads against one", kind),
          absl::StrFormat("%.2f times the evaluations, in %.2f times the workers' time", ratio,
                          two.worker_seconds / one.worker_seconds));
    Print("  two searches against one",
          absl::StrFormat("%.2f times the evaluations", apart.evaluations / one.evaluations));
    Print("  the client's CPU",
          absl::StrFormat("%.1f%% of the workers'", 100 * two.client_seconds / two.worker_seconds));
    met = met && ratio >= 1.8;
  }
  return met;
}

// A search should get as far beside three of the other kind as beside three of its own.
bool Fairness() {
  const Bench bench;
  const Mix mix = SmallMix();
  const auto evaluations = [&](const v1::SolveRequest& own, const v1::SolveRequest& rival) {
    double sum = 0;
    for (int round = 0; round < 2; ++round) {
      RunTogether(4, [&](int caller) {
        const Reply reply = bench.client.Solve(caller == 0 ? own : rival);
        if (caller == 0) sum += static_cast<double>(reply.last().progress().evaluations());
      });
    }
    return sum;
  };
  bool met = true;
  for (int index = 0; index < 2; ++index) {
    const auto& [kind, own] = mix.at(index);
    const double ratio = evaluations(own, mix.at(1 - index).second) / evaluations(own, own);
    Print(absl::StrFormat("%s, beside the other kind", kind),
          absl::StrFormat("%.2f times the evaluations", ratio));
    met = met && ratio > 0.8 && ratio < 1.25;
  }
  return met;
}

void Bursts(int rounds, int calls, Tally& tally) {
  const Bench bench;
  const Mix mix = SmallMix();
  for (int round = 0; round < rounds; ++round) {
    RunTogether(calls, [&](int caller) {
      tally.Add(bench.client.Solve(mix.at(caller % 2).second, {kDeadline}));
    });
  }
  tally.Report();
}

bool Concurrency() {
  constexpr int kRounds = 4;
  Tally tally;
  Bursts(kRounds, kMaxSolves, tally);
  return tally.on_time == kRounds * kMaxSolves && tally.firsts.Percentile(99) < 50;
}

bool Overload() {
  constexpr int kRounds = 2;
  Tally tally;
  Bursts(kRounds, 4 * kMaxSolves, tally);
  return tally.on_time == kRounds * kMaxSolves && tally.refused == kRounds * 3 * kMaxSolves;
}

// Two callers send large problems back to back, enough to keep both workers building them. The
// area has twice the deadline, since it may wait for the other and then takes longer to build.
bool LargeBesideSmall() {
  const Bench bench;
  const Mix small = SmallMix("time_limit { nanos: 20000000 }");
  const std::array large = {Large(), Area(20'000)};
  const auto send_small = [&](Tally& tally, int calls) {
    for (int i = 0; i < calls; ++i)
      tally.Add(bench.client.Solve(small.at(i % 2).second, {kDeadline}));
  };
  Tally alone;
  send_small(alone, 50);

  Tally beside;
  Tally large_calls;
  std::atomic<bool> done = false;
  RunTogether(3, [&](int caller) {
    if (caller == 0) {
      send_small(beside, 200);
      done = true;
      return;
    }
    const ApiClient client(bench.server.address());
    while (!done) large_calls.Add(client.Solve(large.at(caller - 1), {caller * kDeadline}));
  });
  Print("small calls of 20 ms, alone", "");
  alone.Report();
  Print("beside the large ones", "");
  beside.Report();
  Print("the large ones", "");
  large_calls.Report();
  Print("peak memory", absl::StrFormat("%.0f MB", bench.server.MemoryMegabytes("VmHWM")));
  return beside.failed + large_calls.failed == 0 && beside.firsts.Percentile(99) < 50;
}

bool Memory() {
  constexpr int kCallers = 8;
  constexpr int kCallsPerStep = 2'000;
  const Bench bench;
  const Mix finished = SmallMix("time_limit { nanos: 3000000 }");
  const Mix cancelled = SmallMix("time_limit { seconds: 10 }");
  std::atomic<int> failed = 0;
  std::vector<double> megabytes;
  for (int step = 1; step <= 5; ++step) {
    RunTogether(kCallers, [&](int caller) {
      for (int call = caller; call < kCallsPerStep; call += kCallers) {
        const bool ok = call % 3 == 0
                            ? bench.client.Open(cancelled.at(call % 2).second)->Read().has_value()
                            : bench.client.Solve(finished.at(call % 2).second).status.ok();
        if (!ok) ++failed;
      }
    });
    megabytes.push_back(bench.server.MemoryMegabytes("VmRSS"));
    Print("resident",
          absl::StrFormat("%.1f MB after %d calls", megabytes.back(), step * kCallsPerStep));
  }
  Print("calls", absl::StrFormat("%d failed", failed.load()));
  return failed == 0 && megabytes.back() < 1.05 * megabytes.front();
}

// The time includes a scrape of the metrics, by which it learns of the idle workers.
bool Cancellation() {
  const Bench bench;
  bool met = true;
  for (const auto& [kind, request] : SmallMix()) {
    Samples samples;
    for (int i = 0; i < 50; ++i) {
      const auto call = bench.client.Open(request);
      call->Read();
      absl::SleepFor(absl::Milliseconds(10));
      const absl::Time start = absl::Now();
      call->Cancel();
      while (bench.Metric("busy_workers") > 0) {
      }
      samples.Add(absl::Now() - start);
    }
    Print(absl::StrFormat("%s, until the workers are idle", kind), samples.ToString());
    met = met && samples.Percentile(50) < 10;
  }
  return met;
}

struct Scenario {
  std::string_view name;
  const char* target;
  bool (*run)();
};

constexpr std::array<Scenario, 8> kScenarios = {{
    {"first", "5 ms for 100 jobs and 250 for 20,000; 10 ms for 400 lots and 500 for 20,000",
     FirstSchedule},
    {"scaling", "two threads do 1.8 times the work of one", Scaling},
    {"fairness", "searches of both kinds get equal time, to within a fifth", Fairness},
    {"concurrency", "64 calls with 1 s deadlines end OK, p99 first under 50 ms", Concurrency},
    {"overload", "of 256 calls, 192 are refused and 64 end on time", Overload},
    {"mixed", "20,000-job calls do not delay small ones", LargeBesideSmall},
    {"memory", "memory is flat over 10,000 calls, a third of them cancelled", Memory},
    {"cancel", "a cancelled call frees its workers within milliseconds", Cancellation},
}};

int RunScenarios(const std::vector<std::string_view>& names) {
  for (const std::string_view name : names) {
    if (std::ranges::count(kScenarios, name, &Scenario::name) > 0) continue;
    absl::FPrintF(stderr, "There is no scenario called %s.\n", name);
    return 2;
  }
  bool all_met = true;
  for (const auto& [name, target, run] : kScenarios) {
    if (!names.empty() && std::ranges::count(names, name) == 0) continue;
    absl::PrintF("%s: %s\n", name, target);
    const bool met = run();
    Print("target", met ? "met" : "MISSED");
    all_met = all_met && met;
  }
  return all_met ? 0 : 1;
}

}  // namespace
}  // namespace fabsched::server

int main(int argc, char** argv) {
  fabsched::server::EndProcess(fabsched::server::RunScenarios({argv + 1, argv + argc}));
}
