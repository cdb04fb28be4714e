#pragma once

#include <functional>
#include <queue>
#include <span>
#include <vector>

#include "core/construct/dispatch/forecast.h"
#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/mender.h"

namespace fabsched {

// Puts kept batches back on their machines, in order of time. A job is taken out, with all its
// steps, if its limit contradicts the order or if it would hold the plan up.
class Reloader {
 public:
  // The batches are as Salvager leaves them. All must outlive it.
  Reloader(Solution& solution, std::span<const KeptBatch> batches, Mender& mender, RepairLog& log);

  // Does a small piece of the work. False if there was none left.
  bool Advance();

 private:
  using Next = std::pair<double, int>;  // A start, and the index of a batch.

  StepList StepsLeft(const KeptBatch& batch) const;
  Forecast RunOf(const KeptBatch& batch, const StepList& steps) const;
  void Rehouse(KeptBatch& batch) const;
  void CountWork(const KeptBatch& batch, int sign);
  void DropLateJobs(const KeptBatch& batch);
  void TakeOut(int step);
  bool Put(const KeptBatch& batch);
  void PutWithCare(const KeptBatch& batch);
  void WaiveLimitsTo(int step, bool waives);

  Solution& solution_;
  const Instance& instance_;
  std::span<const KeptBatch> batches_;
  Mender& mender_;
  RepairLog& log_;
  std::priority_queue<Next, std::vector<Next>, std::greater<>> queue_;  // One for each machine.
  std::vector<double> work_left_;  // By head: about the time of its batches that are still to come.
  std::vector<bool> is_out_;       // By job.
  double slip_ = 0;  // How much later than they were the last batches have been, on average.
};

}  // namespace fabsched
