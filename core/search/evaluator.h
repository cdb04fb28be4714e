#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/model/measures.h"
#include "core/search/arrangement.h"
#include "core/search/energy.h"

namespace fabsched::general {

// Checks and times the edits to an arrangement, as far as they are felt. It is the only part of the
// general search that applies the model's rules.
//
// It holds a batch back when a queue timer asks for that, but lets it go again only when the batch
// is edited or the plan is loaded. So its timing is always feasible and its score true of that
// timing, but the model may find an earlier one.
class Evaluator {
 public:
  explicit Evaluator(Arrangement& arrangement);

  // Loads a feasible plan into the arrangement, with the model's timing.
  void Load(const LinePlan& plan);

  // Keeps the edits if they are feasible and raise the energy by at most `allowance`, and returns
  // the rise. Otherwise it undoes them.
  std::optional<double> Try(const Energy& energy, double allowance);

  // A quick test before any edit: false if it is sure that the edits would be refused. `going`
  // would join `to`, and `coming`, unless it is kNoJob, would take its place.
  bool MayPay(int going, OpId to, int coming, const Energy& energy, double allowance) const;

  // Whether the job's own rules let it join a batch that has room for it.
  bool Suits(int job, OpId op) const;
  int64_t Room(OpId op) const;

  double Arrival(int stage, int job) const {
    return Left(stage, job) + instance_.stages[stage].transfer_time;
  }

  // What the job's own terms add to the energy, if it ends then.
  double EnergyOfEnd(int job, double end, const Energy& energy) const {
    const JobTerms terms = JobTerms::Of(instance_, instance_.routes[job], end);
    return energy.Of(Terms{terms.overrun, terms.Cost(instance_.objective), terms.flow_time});
  }

  Score score() const { return {terms_.overrun, CostOf(terms_.cost, ends_), terms_.flow_time}; }

  // The work done since the last call, in about nanoseconds.
  int64_t TakeEffort() { return std::exchange(effort_, 0); }

  void AddEffort(int64_t effort) { effort_ += effort; }

  static constexpr int kNoJob = -1;

 private:
  double CostOf(double sums, const Ends& ends) const {
    return sums + instance_.objective.makespan * ends.latest;
  }

  bool CheckEdits();
  bool IsTooHeavy(const Energy& energy, double allowance) const;
  void Summarise(Op& op);
  void CountMovedJobs(const Op& op);
  bool Propagate(const Energy& energy, double allowance);
  double LeastRise(const Energy& energy) const;
  uint8_t Retime(OpId id, uint8_t staleness);
  void FindArrivals(const Op& op, Times& times);
  double Left(int stage, int job) const;
  Terms TermsOf(const Op& op, const Preparation& preparation) const;
  bool HoldForTimers();
  Ends FindEnds();
  bool SetsTimes(const Op& op, int job) const;
  double EnergyOfJoining(int job, const Op& to, const Energy& energy) const;
  void Finish(bool keep);

  const Instance& instance_;
  Arrangement& arrangement_;
  std::array<double, kMaxLineStages> load_share_;
  bool watches_ends_;
  bool wear_matters_ = false;
  bool has_varied_times_ = false;  // Within a family.
  Terms terms_;
  Ends ends_;
  double most_overrun_ = 0;
  std::vector<uint16_t> moved_stages_;  // By job, a bit to each; empty unless moves cost.

  // The trial under way.
  Terms rise_;
  std::vector<OpId> overdue_;  // Those timed to start after a queue timer has run out.
  Journal<uint16_t> moved_journal_;
  int64_t effort_ = 0;
};

}  // namespace fabsched::general
