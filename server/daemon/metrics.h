#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "prometheus/counter.h"
#include "prometheus/family.h"
#include "prometheus/histogram.h"
#include "prometheus/registry.h"
#include "server/call_observer.h"
#include "server/runtime.h"

namespace fabsched::server {

// The Prometheus metrics that docs/server.md lists. Every series exists from the start, so rates
// and alerts see a first event as a rise. Thread-safe.
class Metrics {
 public:
  Metrics();

  void CountProgress(const Progress& before, const Progress& after);
  void CountCall(const CallRecord& call);

  // In Prometheus's text format, with the gauges as they stand now.
  std::string Scrape(const Runtime& runtime, bool ready, int64_t dropped_log_lines) const;

 private:
  prometheus::Counter& Calls(Method method, Outcome outcome, std::optional<StopReason> reason);

  prometheus::Registry registry_;
  prometheus::Family<prometheus::Counter>& calls_;
  prometheus::Family<prometheus::Histogram>& call_duration_;
  prometheus::Histogram& deadline_overrun_;
  prometheus::Histogram& time_to_first_schedule_;
  prometheus::Histogram& time_to_near_final_;
  prometheus::Histogram& improvement_;
  prometheus::Histogram& final_gap_;
  prometheus::Histogram& final_overrun_;
  prometheus::Counter& skipped_jobs_;
  prometheus::Counter& generations_;
  prometheus::Counter& evaluations_;
  prometheus::Family<prometheus::Counter>& improvements_;
  prometheus::Counter& eda_improvements_;
  prometheus::Counter& de_improvements_;
  prometheus::Counter& local_search_improvements_;
};

}  // namespace fabsched::server
