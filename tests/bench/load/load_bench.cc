// Measures a real fabsched-server on loopback, in about half a minute. Arguments choose scenarios
// by name. The exit code is 1 if a target is missed.
#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>
#include <string_view>

#include "absl/strings/str_format.h"
#include "absl/time/clock.h"
#include "server/end_process.h"
#include "tests/bench/load/measure.h"
#include "tests/server/support/http_get.h"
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

void Print(const char* what, const std::string& figure) {
  absl::PrintF("  %-30s %s\n", what, figure);
}

// Calls with a deadline. Thread-safe.
struct Tally {
  void Add(const Reply& reply) {
    const std::lock_guard lock(mutex);
    if (absl::IsUnavailable(reply.status)) {
      ++refused;
      refusals.Add(reply.duration);
      return;
    }
    ++(reply.status.ok() ? on_time : failed);
    firsts.Add(reply.time_to_first);
    ends.Add(reply.duration);
  }

  void Report() const {
    Print("calls", absl::StrFormat("%d OK, %d refused, %d failed", on_time, refused, failed));
    Print("first schedule", firsts.ToString());
    Print("end", ends.ToString());
    if (refused > 0) Print("refusal", refusals.ToString());
  }

  std::mutex mutex;
  int on_time = 0;
  int refused = 0;
  int failed = 0;
  Samples firsts;
  Samples ends;
  Samples refusals;
};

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
  Print("100 jobs", small.ToString());
  Print("100 jobs, after a quiet second", rested.ToString());
  Print("20,000 jobs", large.ToString());
  return small.Percentile(99) < 5 && rested.Percentile(50) < 5 && large.Percentile(50) < 250;
}

bool Scaling() {
  const Bench bench;
  std::array<double, 2> evaluations = {};
  for (int round = 0; round < 4; ++round) {
    for (const int threads : {1, 2}) {
      const Reply reply = bench.client.Solve(Small(
          absl::StrFormat("time_limit { nanos: 500000000 } threads: %d seed: %d", threads, round)));
      evaluations.at(threads - 1) += static_cast<double>(reply.last().progress().evaluations());
    }
  }
  const double ratio = evaluations[1] / evaluations[0];
  Print("two threads against one", absl::StrFormat("%.2f times the evaluations", ratio));
  return ratio >= 1.8;
}

void Bursts(int rounds, int calls, Tally& tally) {
  const Bench bench;
  const v1::SolveRequest request = Small();
  for (int round = 0; round < rounds; ++round) {
    RunTogether(calls, [&](int) { tally.Add(bench.client.Solve(request, {kDeadline})); });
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

// Two callers send large problems back to back, enough to keep both workers building them.
bool LargeBesideSmall() {
  const Bench bench;
  const v1::SolveRequest small = Small("time_limit { nanos: 20000000 }");
  const v1::SolveRequest large = Large();
  const auto send_small = [&](Tally& tally, int calls) {
    for (int i = 0; i < calls; ++i) tally.Add(bench.client.Solve(small, {kDeadline}));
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
    while (!done) large_calls.Add(client.Solve(large, {kDeadline}));
  });
  Print("small calls of 20 ms, alone", "");
  alone.Report();
  Print("beside the large ones", "");
  beside.Report();
  Print("the large ones", "");
  large_calls.Report();
  Print("peak memory", absl::StrFormat("%.0f MB", bench.MemoryMegabytes("VmHWM")));
  return beside.failed + large_calls.failed == 0 && beside.firsts.Percentile(99) < 50;
}

bool Memory() {
  constexpr int kCallers = 8;
  constexpr int kCallsPerStep = 2'000;
  const Bench bench;
  const v1::SolveRequest finished = Small("time_limit { nanos: 3000000 }");
  const v1::SolveRequest cancelled = Small("time_limit { seconds: 10 }");
  std::atomic<int> failed = 0;
  std::vector<double> megabytes;
  for (int step = 1; step <= 5; ++step) {
    RunTogether(kCallers, [&](int caller) {
      for (int call = caller; call < kCallsPerStep; call += kCallers) {
        const bool ok = call % 3 == 0 ? bench.client.Open(cancelled)->Read().has_value()
                                      : bench.client.Solve(finished).status.ok();
        if (!ok) ++failed;
      }
    });
    megabytes.push_back(bench.MemoryMegabytes("VmRSS"));
    Print("resident",
          absl::StrFormat("%.1f MB after %d calls", megabytes.back(), step * kCallsPerStep));
  }
  Print("calls", absl::StrFormat("%d failed", failed.load()));
  return failed == 0 && megabytes.back() < 1.05 * megabytes.front();
}

// The time includes a scrape of the metrics, by which it learns of the idle workers.
bool Cancellation() {
  const Bench bench;
  const v1::SolveRequest request = Small();
  Samples samples;
  for (int i = 0; i < 50; ++i) {
    const auto call = bench.client.Open(request);
    call->Read();
    absl::SleepFor(absl::Milliseconds(10));
    const absl::Time start = absl::Now();
    call->Cancel();
    while (ScrapeMetric(bench.server.metrics_address(), "fabsched_busy_workers") > 0) {
    }
    samples.Add(absl::Now() - start);
  }
  Print("until the workers are idle", samples.ToString());
  return samples.Percentile(50) < 10;
}

struct Scenario {
  std::string_view name;
  const char* target;
  bool (*run)();
};

constexpr std::array<Scenario, 7> kScenarios = {{
    {"first", "a first schedule in 5 ms for 100 jobs, and in 250 ms for 20,000", FirstSchedule},
    {"scaling", "two threads do 1.8 times the work of one", Scaling},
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
