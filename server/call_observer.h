#pragma once

#include <optional>
#include <string>

#include "absl/time/time.h"
#include "core/result.h"
#include "server/pool/convergence.h"

namespace fabsched::server {

enum class Method { kSolve, kEvaluate };

enum class Outcome {
  kOk,
  kInvalid,
  kOverloaded,
  kDraining,
  kCancelled,
  kDeadlineExceeded,
  kAbandoned,  // The caller did not read its responses.
  kFailed,
};

// What became of a call.
struct CallRecord {
  Method method = Method::kSolve;
  std::string request_id;  // The caller's x-request-id, or empty.
  std::string peer;
  int jobs = 0;
  int skipped_jobs = 0;  // Of those.
  Outcome outcome = Outcome::kOk;
  std::string error;
  absl::Duration duration;

  // Of a search, if one began.
  std::optional<Convergence> convergence;
  int responses = 0;
  std::optional<StopReason> stop_reason;   // Set if the last response was sent.
  std::optional<absl::Duration> lateness;  // How long after its time limit that was.
};

// Is told what the service does, from any thread. It must not block.
class CallObserver {
 public:
  virtual ~CallObserver() = default;

  // After every slice of every search.
  virtual void OnProgress(const Progress& /*before*/, const Progress& /*after*/) {}

  // Once for each call, before its caller learns that it has ended.
  virtual void OnCallEnded(const CallRecord& /*call*/) {}
};

}  // namespace fabsched::server
