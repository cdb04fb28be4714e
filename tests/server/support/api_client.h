#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "fabsched/v1/scheduler_service.pb.h"

namespace grpc {
class Channel;
}  // namespace grpc

namespace fabsched::server {

enum class Compression { kNone, kDeflate, kGzip };  // As gRPC numbers them.

struct ChannelSettings {
  std::string root_certificate;  // Paths. With no root, the channel is plaintext.
  std::string certificate;
  std::string key;
  bool retry = false;         // By the published service config.
  bool tiny_buffers = false;  // So that not reading soon holds up the server's writes.
  Compression compression = Compression::kNone;
};

struct CallSettings {
  absl::Duration deadline = absl::InfiniteDuration();
  std::string request_id;
};

// All that a call of Solve brought.
struct Reply {
  const v1::SolveResponse& last() const { return responses.at(responses.size() - 1); }

  absl::Status status;
  std::vector<v1::SolveResponse> responses;
  absl::Duration time_to_first = absl::InfiniteDuration();
  absl::Duration duration;
  std::string pushback;
};

// A call of Solve under way. Its destructor cancels it.
class OpenCall {
 public:
  virtual ~OpenCall() = default;

  virtual std::optional<v1::SolveResponse> Read() = 0;
  virtual void Cancel() = 0;

  // Reads to the end.
  virtual Reply Finish() = 0;
};

// gRPC's blocking client, with its default limits, on a connection of its own. Thread-safe.
class ApiClient {
 public:
  explicit ApiClient(const std::string& address, const ChannelSettings& settings = {});
  explicit ApiClient(std::shared_ptr<grpc::Channel> channel);

  std::unique_ptr<OpenCall> Open(const v1::SolveRequest& request,
                                 const CallSettings& settings = {}) const;
  Reply Solve(const v1::SolveRequest& request, const CallSettings& settings = {}) const {
    return Open(request, settings)->Finish();
  }
  absl::StatusOr<v1::EvaluateResponse> Evaluate(const v1::Problem& problem,
                                                const v1::Schedule& schedule) const;

  // Makes `calls` calls at once, each with `part` repeated as its request, and returns how they
  // end. They share one copy of the bytes.
  std::vector<absl::Status> SendBytes(const std::string& path, const std::string& part, int repeats,
                                      int calls) const;

  // "SERVING", "NOT_SERVING", or the text of an error.
  std::string Health(const std::string& name) const;

 private:
  std::shared_ptr<grpc::Channel> channel_;
};

}  // namespace fabsched::server
