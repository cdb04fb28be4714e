// Takes any bytes through all that the server does with a request, short of gRPC.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <random>
#include <set>
#include <string>
#include <utility>

#include "core/solver.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "server/codec/decode.h"
#include "server/codec/encode.h"
#include "server/codec/inflate.h"
#include "server/codec/request_size.h"
#include "server/pool/time_budget.h"
#include "tests/fuzz/mutate_message.h"
#include "tests/server/support/messages.h"
#include "tests/support/fake_clock.h"
#include "tests/support/problems.h"
#include "tests/support/schedule_checker.h"

namespace fabsched::server {
namespace {

// Slices are slow under sanitizers, so only some requests get any.
constexpr int kSlices = 3;
constexpr int kRequestsPerSearch = 16;

absl::string_view current_request;

void Require(bool holds, absl::string_view what) {
  if (holds) return;
  v1::SolveRequest request;
  request.ParseFromString(std::string(current_request));
  std::cerr << "Broken promise: " << what << '\n' << request.ShortDebugString() << '\n';
  std::abort();
}

template <typename Value>
bool Accepted(const absl::StatusOr<Value>& result) {
  if (result.ok()) return true;
  Require(absl::IsInvalidArgument(result.status()), "bad input gets InvalidArgument");
  Require(result.status().message().size() < 4'000, "an error is under 4 KB");
  return false;
}

// The problem as if the jobs that the schedule lacks were not there.
Problem WithoutSkippedJobs(Problem problem, const Schedule& schedule, int skipped_count) {
  std::set<std::string> planned;
  for (const Batch& batch : schedule.batches)
    planned.insert(batch.job_ids.begin(), batch.job_ids.end());
  const auto is_skipped = [&](const std::string& id) { return !planned.contains(id); };
  const size_t lacking =
      std::erase_if(problem.jobs, [&](const Job& job) { return is_skipped(job.id); });
  Require(lacking == skipped_count, "every job is planned, or counted as skipped");
  for (StartedBatch& batch : problem.started_batches) std::erase_if(batch.job_ids, is_skipped);
  for (Batch& pin : problem.pinned_batches) {
    for (int entry = static_cast<int>(pin.job_ids.size()) - 1; entry >= 0; --entry) {
      if (!is_skipped(pin.job_ids[entry])) continue;
      pin.job_ids.erase(pin.job_ids.begin() + entry);
      if (!pin.step_ids.empty()) pin.step_ids.erase(pin.step_ids.begin() + entry);
    }
  }
  const auto is_empty = [](const auto& batch) { return batch.job_ids.empty(); };
  std::erase_if(problem.started_batches, is_empty);
  std::erase_if(problem.pinned_batches, is_empty);
  return problem;
}

// `bounds` is a Progress or an Evaluation.
void RequireSound(const Problem& whole, const Schedule& schedule, const auto& bounds) {
  const Problem problem = WithoutSkippedJobs(whole, schedule, bounds.skipped_job_count);
  // The checker sums the times as they are sent, which far down the clock have lost their
  // fractions.
  const testing::AssertionResult feasible =
      (schedule.makespan < 1e6 ? IsFeasibleAndMeasured : IsFeasible)(problem, schedule);
  Require(static_cast<bool>(feasible), feasible.message());
  Require(bounds.lower_bound <= schedule.makespan, "the bound is at most the makespan");
  Require(bounds.cost_lower_bound <= schedule.measures.cost, "the cost bound is at most the cost");
  Require(bounds.gap >= 0 && bounds.gap <= 1, "the gap is from 0 to 1");
}

void FuzzSolve(absl::string_view bytes) {
  const auto input = DecodeSolveRequest(bytes, /*workers=*/1);
  if (!Accepted(input)) return;
  const RequestSize size = MeasureRequest(bytes);
  Require(size.jobs == std::ssize(input->problem.jobs),
          "admission counts the jobs that are parsed");
  const absl::Duration budget =
      TimeBudget(input->options, size.weight(), absl::InfiniteDuration(), absl::Minutes(5));
  const FakeClock clock(absl::Microseconds(200));
  const auto solver =
      Solver::Create(input->problem, WithTimeLeft(input->options, budget),
                     input->initial_schedule ? &*input->initial_schedule : nullptr, clock);
  if (!Accepted(solver)) return;
  const Progress first = (*solver)->progress();
  if (bytes.size() % kRequestsPerSearch == 0) {
    for (int slice = 0; slice < kSlices; ++slice) (*solver)->RunSlice();
  }
  const SolveResult result = (*solver)->result();
  RequireSound(input->problem, result.schedule, result.progress);
  const Objective weights = input->problem.objective.value_or(Objective());
  const auto rank = [&](const Progress& progress) {
    const bool priced = weights.weighted_overrun + weights.missed_limits > 0;
    return std::pair(priced ? 0 : progress.overrun, progress.cost);
  };
  Require(rank(result.progress) <= rank(first), "unpriced overrun and cost never get worse");
  Require(v1::SolveResponse().ParseFromString(EncodeSolveResponse(result, input->unreadable)),
          "a response parses");
}

void FuzzEvaluate(absl::string_view bytes) {
  const auto input = DecodeEvaluateRequest(bytes);
  if (!Accepted(input)) return;
  const auto result = Evaluate(input->problem, input->schedule);
  if (!Accepted(result)) return;
  if (result->violations.empty()) {
    RequireSound(input->problem, result->schedule, *result);
  }
  Require(
      v1::EvaluateResponse().ParseFromString(EncodeEvaluateResponse(*result, input->unreadable)),
      "a response parses");
}

// A valid request with its own schedule to start from: random bytes alone would seldom get there.
v1::SolveRequest SeedRequest(std::mt19937& random) {
  const bool plain = random() % 4 == 0;
  const int jobs = static_cast<int>(random() % 14);
  const auto make_floor = random() % 2 == 0 ? RandomFloorProblem : RandomRouteProblem;
  Problem problem = (plain ? RandomProblem : make_floor)(random(), jobs);
  problem.skip_bad_jobs = !plain && random() % 3 == 0;
  v1::SolveRequest request = MakeRequest(problem);
  if (plain) {
    request.mutable_options()->set_algorithm(
        static_cast<v1::Algorithm>(random() % v1::Algorithm_ARRAYSIZE));
  }
  if (const auto solver = Solver::Create(problem, {}); solver.ok() && random() % 2 == 0) {
    v1::SolveResponse response;
    response.ParseFromString(EncodeSolveResponse((*solver)->result()));
    *request.mutable_initial_schedule() = response.schedule();
  }
  return request;
}

}  // namespace

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size,
                                          unsigned int seed) {
  const google::protobuf::LogSilencer silencer;
  std::mt19937 random(seed);
  if (random() % 4 == 0) return LLVMFuzzerMutate(data, size, max_size);
  v1::SolveRequest request;
  if (size == 0 || random() % 8 == 0 || !request.ParseFromArray(data, static_cast<int>(size))) {
    request = SeedRequest(random);
  }
  MutateMessage(request, random);
  return request.SerializeToArray(data, static_cast<int>(max_size)) ? request.ByteSizeLong() : 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const google::protobuf::LogSilencer silencer;
  const absl::string_view bytes(reinterpret_cast<const char*>(data), size);
  current_request = bytes;
  Accepted(Inflate(std::string(bytes)));
  FuzzSolve(bytes);
  FuzzEvaluate(bytes);
  if (v1::SolveRequest solve; solve.ParseFromArray(data, static_cast<int>(size))) {
    v1::EvaluateRequest evaluate;
    *evaluate.mutable_problem() = solve.problem();
    *evaluate.mutable_schedule() = solve.initial_schedule();
    FuzzEvaluate(evaluate.SerializeAsString());
  }
  return 0;
}

}  // namespace fabsched::server
