// Tools of the load benchmark.
#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "absl/time/time.h"
#include "tests/server/support/api_client.h"
#include "tests/server/support/server_process.h"

namespace fabsched::server {

// A fresh fabsched-server with two workers and its default limits, and a connection to it.
struct Bench {
  Bench();

  double Metric(const std::string& name) const;  // Without its prefix.

  ServerProcess server{{"--workers=2"}};
  ApiClient client{server.address()};
};

class Samples {
 public:
  void Add(absl::Duration sample) { milliseconds_.push_back(absl::ToDoubleMilliseconds(sample)); }

  // By nearest rank, in milliseconds; NaN, which meets no target, if there are none.
  double Percentile(double percent) const;

  std::string ToString() const;

 private:
  std::vector<double> milliseconds_;
};

// Calls with a deadline. Thread-safe.
struct Tally {
  void Add(const Reply& reply);
  void Report() const;

  std::mutex mutex;
  int on_time = 0;
  int refused = 0;
  int failed = 0;
  Samples firsts;
  Samples ends;
  Samples refusals;
};

void Print(const std::string& what, const std::string& figure);

// Calls `work(0)` to `work(count - 1)`, each on its own thread, all starting together.
void RunTogether(int count, const std::function<void(int)>& work);

}  // namespace fabsched::server
