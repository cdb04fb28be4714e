#include "server/codec/decode.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/check/fault_list.h"
#include "core/model/limits.h"
#include "fabsched/v1/scheduler_service.pb.h"
#include "server/codec/decode_problem.h"
#include "server/codec/wire.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

template <typename Request>
absl::StatusOr<const Request*> Parse(absl::string_view bytes, google::protobuf::Arena& arena,
                                     UnreadableJobs& unreadable) {
  absl::StatusOr<UnreadableJobs> checked = CheckWire(*Request::descriptor(), bytes);
  if (!checked.ok()) return checked.status();
  unreadable = *std::move(checked);
  std::string replaced;
  if (!unreadable.empty()) bytes = replaced = unreadable.Replace(bytes);
  auto* request = google::protobuf::Arena::CreateMessage<Request>(&arena);
  if (!request->ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    return absl::InvalidArgumentError(absl::StrCat(
        "request: the bytes are not a ", request->GetTypeName(), "; send binary protobuf"));
  }
  return request;
}

absl::Duration DecodeLimit(const char* field, const google::protobuf::Duration& limit,
                           FaultList& faults) {
  const absl::Duration seconds = absl::Seconds(limit.seconds());
  const absl::Duration nanos = absl::Nanoseconds(limit.nanos());
  const bool signs_differ =
      limit.nanos() != 0 && limit.seconds() != 0 && (limit.nanos() < 0) != (limit.seconds() < 0);
  if (signs_differ || absl::AbsDuration(nanos) >= absl::Seconds(1)) {
    faults.Add([&] {
      return absl::StrCat("options.", field, ": seconds ", limit.seconds(), " and nanos ",
                          limit.nanos(), " are not a Duration; use nanos from 0 to 999999999");
    });
  } else if (seconds + nanos > kMaxTimeLimit) {
    faults.Add([&] {
      return absl::StrCat("options.", field, ": ", absl::FormatDuration(seconds + nanos),
                          " is out of range; use at most ", absl::FormatDuration(kMaxTimeLimit));
    });
  }
  return seconds + nanos;
}

// CheckWire has refused the values that the enums do not list.
Algorithm DecodeAlgorithm(v1::Algorithm algorithm) {
  switch (algorithm) {
    case v1::ALGORITHM_PAPER_EDA_DE:
      return Algorithm::kPaperEdaDe;
    case v1::ALGORITHM_PAPER_EDA:
      return Algorithm::kPaperEda;
    case v1::ALGORITHM_PAPER_DE:
      return Algorithm::kPaperDe;
    case v1::ALGORITHM_PAPER_PSO:
      return Algorithm::kPaperPso;
    case v1::ALGORITHM_PAPER_VNS:
      return Algorithm::kPaperVns;
    case v1::ALGORITHM_PAPER_CUCKOO:
      return Algorithm::kPaperCuckoo;
    default:
      return Algorithm::kEdaDe;
  }
}

std::optional<SequencingRule> DecodeRule(v1::SequencingRule rule) {
  switch (rule) {
    case v1::SEQUENCING_RULE_SNPT:
      return SequencingRule::kSnpt;
    case v1::SEQUENCING_RULE_LNPT:
      return SequencingRule::kLnpt;
    case v1::SEQUENCING_RULE_JOHNSON:
      return SequencingRule::kJohnson;
    default:
      return std::nullopt;
  }
}

EdaDeParameters DecodeParameters(const v1::EdaDeParameters& message) {
  EdaDeParameters parameters;
  if (message.has_population_size()) parameters.population_size = message.population_size();
  if (message.has_elite_share()) parameters.elite_share = message.elite_share();
  if (message.has_learning_rate()) parameters.learning_rate = message.learning_rate();
  if (message.has_mutation_factor()) parameters.mutation_factor = message.mutation_factor();
  if (message.has_crossover_rate()) parameters.crossover_rate = message.crossover_rate();
  return parameters;
}

SolveOptions DecodeOptions(const v1::SolveOptions& message, int workers, FaultList& faults) {
  SolveOptions options = {
      .algorithm = DecodeAlgorithm(message.algorithm()),
      .seed = message.seed(),
      .threads = message.threads() == 0 ? std::min(workers, kMaxThreads) : message.threads(),
      .work_limit = message.work_limit(),
      .gap_limit = message.gap_limit(),
      .eda_de = DecodeParameters(message.eda_de()),
      .generation_limit = message.generation_limit(),
      .sequencing_rule = DecodeRule(message.sequencing_rule())};
  if (message.has_time_limit()) {
    options.time_limit = DecodeLimit("time_limit", message.time_limit(), faults);
  }
  if (message.has_stall_limit()) {
    options.stall_limit = DecodeLimit("stall_limit", message.stall_limit(), faults);
  }
  return options;
}

}  // namespace

absl::StatusOr<SolveInput> DecodeSolveRequest(absl::string_view bytes, int workers) {
  google::protobuf::Arena arena;
  UnreadableJobs unreadable;
  const auto parsed = Parse<v1::SolveRequest>(bytes, arena, unreadable);
  if (!parsed.ok()) return parsed.status();
  const v1::SolveRequest& request = **parsed;
  FaultList faults;
  SolveInput input = {.problem = DecodeProblem(request.problem()),
                      .options = DecodeOptions(request.options(), workers, faults),
                      .unreadable = std::move(unreadable)};
  if (!faults.empty()) return faults.ToStatus();
  if (request.has_initial_schedule()) {
    input.initial_schedule = DecodeSchedule(request.initial_schedule());
  }
  return input;
}

absl::StatusOr<EvaluateInput> DecodeEvaluateRequest(absl::string_view bytes) {
  google::protobuf::Arena arena;
  UnreadableJobs unreadable;
  const auto parsed = Parse<v1::EvaluateRequest>(bytes, arena, unreadable);
  if (!parsed.ok()) return parsed.status();
  return EvaluateInput{.problem = DecodeProblem((*parsed)->problem()),
                       .schedule = DecodeSchedule((*parsed)->schedule()),
                       .unreadable = std::move(unreadable)};
}

}  // namespace fabsched::server
