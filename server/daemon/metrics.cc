#include "server/daemon/metrics.h"

#include <algorithm>
#include <numeric>

#include "prometheus/gauge.h"
#include "prometheus/text_serializer.h"
#include "server/daemon/labels.h"

namespace fabsched::server {
namespace {

using prometheus::Counter;
using prometheus::Family;
using prometheus::Histogram;
using prometheus::Registry;
using Buckets = Histogram::BucketBoundaries;

Buckets LatencyBuckets() { return {0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5}; }

// Searches end just after round time limits, so the bounds lie between those.
Buckets SearchBuckets() {
  return {0.005, 0.025, 0.075, 0.15, 0.3, 0.6, 1.25, 2.5, 6, 12, 35, 70, 330};
}

Buckets RatioBuckets() {
  return {0, 0.005, 0.01, 0.02, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75};
}

// Overrun is in the caller's unit of time, so only the first bucket means the same to everyone.
Buckets OverrunBuckets() { return {0, 0.1, 1, 10, 100, 1'000, 10'000, 100'000}; }

Family<Counter>& AddCounters(Registry& registry, const char* name, const char* help) {
  return prometheus::BuildCounter().Name(name).Help(help).Register(registry);
}

Family<Histogram>& AddHistograms(Registry& registry, const char* name, const char* help) {
  return prometheus::BuildHistogram().Name(name).Help(help).Register(registry);
}

Histogram& AddHistogram(Registry& registry, const char* name, const char* help,
                        const Buckets& buckets) {
  return AddHistograms(registry, name, help).Add({}, buckets);
}

void AddGauge(Registry& registry, const char* name, const char* help, double value,
              const prometheus::Labels& labels = {}) {
  prometheus::BuildGauge().Name(name).Help(help).Register(registry).Add(labels).Set(value);
}

void AddLoad(Registry& registry, const Runtime& runtime) {
  const Admission::Load load = runtime.admission.load();
  const ServiceOptions& options = runtime.options;
  AddGauge(registry, "fabsched_live_calls", "Calls in flight.", load.calls);
  AddGauge(registry, "fabsched_live_calls_limit", "The value of --max-solves.", options.max_solves);
  AddGauge(registry, "fabsched_live_jobs", "Jobs of the calls in flight.",
           static_cast<double>(load.jobs));
  AddGauge(registry, "fabsched_live_jobs_limit", "The value of --max-live-jobs.",
           options.max_live_jobs);
  AddGauge(registry, "fabsched_workers", "Workers of the pool.", options.workers);
  AddGauge(registry, "fabsched_busy_workers", "Workers at work.", runtime.pool.busy_workers());
  AddCounters(registry, "fabsched_worker_busy_seconds_total", "Time at work, over all workers.")
      .Add({})
      .Increment(absl::ToDoubleSeconds(runtime.pool.busy_time()));
}

void AddLiveGaps(Registry& registry, const std::vector<double>& gaps) {
  const double sum = std::accumulate(gaps.begin(), gaps.end(), 0.0);
  AddGauge(registry, "fabsched_live_gap_mean_ratio",
           "The mean gap of the running searches; 0 with none.",
           gaps.empty() ? 0 : sum / static_cast<double>(gaps.size()));
  AddGauge(registry, "fabsched_live_gap_max_ratio",
           "The largest gap of the running searches; 0 with none.",
           gaps.empty() ? 0 : std::ranges::max(gaps));
}

void CountRise(Counter& counter, int64_t before, int64_t after) {
  if (after > before) counter.Increment(static_cast<double>(after - before));
}

}  // namespace

Metrics::Metrics()
    : calls_(AddCounters(registry_, "fabsched_calls_total", "Calls that have ended.")),
      call_duration_(AddHistograms(registry_, "fabsched_call_duration_seconds",
                                   "From the arrival of a call to its end, unless it is refused.")),
      deadline_overrun_(
          AddHistogram(registry_, "fabsched_deadline_overrun_seconds",
                       "From when a search was due to end to when its last response was written.",
                       LatencyBuckets())),
      time_to_first_schedule_(AddHistogram(registry_, "fabsched_time_to_first_schedule_seconds",
                                           "From the arrival of a call to its first schedule.",
                                           LatencyBuckets())),
      time_to_near_final_(AddHistogram(
          registry_, "fabsched_time_to_near_final_seconds",
          "From the arrival of a call to a schedule within 1% of its final one.", SearchBuckets())),
      improvement_(AddHistogram(registry_, "fabsched_improvement_ratio",
                                "The share of the first cost that a search saved.",
                                RatioBuckets())),
      final_gap_(AddHistogram(registry_, "fabsched_final_gap_ratio",
                              "The proved gap at the end of a search.", RatioBuckets())),
      final_overrun_(AddHistogram(
          registry_, "fabsched_final_overrun",
          "By how much a search's last schedule misses its limits, unless they are priced.",
          OverrunBuckets())),
      skipped_jobs_(
          AddCounters(registry_, "fabsched_skipped_jobs_total", "Jobs that skip_bad_jobs left out.")
              .Add({})),
      generations_(
          AddCounters(registry_, "fabsched_generations_total", "Generations completed.").Add({})),
      evaluations_(
          AddCounters(registry_, "fabsched_evaluations_total", "Schedules and moves evaluated.")
              .Add({})),
      improvements_(AddCounters(registry_, "fabsched_improvements_total",
                                "Times that an operator improved a call's best schedule.")),
      eda_improvements_(improvements_.Add({{"operator", "eda"}})),
      de_improvements_(improvements_.Add({{"operator", "de"}})),
      local_search_improvements_(improvements_.Add({{"operator", "local_search"}})) {
  for (const Method method : {Method::kSolve, Method::kEvaluate}) {
    call_duration_.Add({{"method", Label(method)}}, SearchBuckets());
    for (size_t index = 0; index < kOutcomeLabels.size(); ++index) {
      const auto outcome = static_cast<Outcome>(index);
      if (method != Method::kSolve || outcome != Outcome::kOk) Calls(method, outcome, std::nullopt);
    }
  }
  for (int reason = 0; reason <= static_cast<int>(StopReason::kInterrupted); ++reason) {
    Calls(Method::kSolve, Outcome::kOk, static_cast<StopReason>(reason));
  }
}

Counter& Metrics::Calls(Method method, Outcome outcome, std::optional<StopReason> reason) {
  return calls_.Add(
      {{"method", Label(method)}, {"outcome", Label(outcome)}, {"stop_reason", Label(reason)}});
}

void Metrics::CountProgress(const Progress& before, const Progress& after) {
  CountRise(generations_, before.generation, after.generation);
  CountRise(evaluations_, before.evaluations, after.evaluations);
  CountRise(eda_improvements_, before.improvements.eda, after.improvements.eda);
  CountRise(de_improvements_, before.improvements.de, after.improvements.de);
  CountRise(local_search_improvements_, before.improvements.local_search,
            after.improvements.local_search);
}

void Metrics::CountCall(const CallRecord& call) {
  // A call whose last response was sent too late has a reason too, but no series for it.
  const auto reason = call.outcome == Outcome::kOk ? call.stop_reason : std::nullopt;
  Calls(call.method, call.outcome, reason).Increment();
  if (call.outcome == Outcome::kOverloaded || call.outcome == Outcome::kDraining) return;
  call_duration_.Add({{"method", Label(call.method)}}, SearchBuckets())
      .Observe(absl::ToDoubleSeconds(call.duration));
  CountRise(skipped_jobs_, 0, call.skipped_jobs);
  if (call.lateness) deadline_overrun_.Observe(absl::ToDoubleSeconds(*call.lateness));
  if (!call.convergence) return;
  const Convergence& convergence = *call.convergence;
  time_to_first_schedule_.Observe(absl::ToDoubleSeconds(convergence.time_to_first_schedule()));
  time_to_near_final_.Observe(absl::ToDoubleSeconds(convergence.time_to_near_final()));
  improvement_.Observe(convergence.improvement());
  final_gap_.Observe(convergence.latest().gap);
  // A caller who prices the limits expects to miss some, and must not set off the alert on them.
  if (!convergence.priced_limits()) final_overrun_.Observe(convergence.latest().overrun);
}

std::string Metrics::Scrape(const Runtime& runtime, bool ready, int64_t dropped_log_lines) const {
  Registry now;
  AddLoad(now, runtime);
  AddLiveGaps(now, runtime.streams.gaps());
  AddGauge(now, "fabsched_ready", "1 until the server begins to drain.", ready ? 1 : 0);
  AddGauge(now, "fabsched_build_info", "Always 1.", 1, {{"version", FABSCHED_VERSION}});
  AddCounters(now, "fabsched_dropped_log_lines_total", "Lines lost to a blocked standard error.")
      .Add({})
      .Increment(static_cast<double>(dropped_log_lines));
  const prometheus::TextSerializer serializer;
  return serializer.Serialize(registry_.Collect()) + serializer.Serialize(now.Collect());
}

}  // namespace fabsched::server
