#include "client/output/waits.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "client/output/periods.h"

namespace fabsched::client {
namespace {

constexpr double kEver = std::numeric_limits<double>::infinity();

// A cause that lasts from the end of the one before it.
struct Phase {
  double until;
  WaitCause cause;
};

Periods DowntimesOf(const v1::Machine& machine) {
  std::vector<std::pair<double, double>> listed;
  for (const v1::Downtime& down : machine.downtimes()) {
    listed.emplace_back(down.start_time(), down.end_time());
  }
  std::ranges::sort(listed);
  Periods downtimes;
  for (const auto& [start, end] : listed) downtimes.Add(start, end);
  return downtimes;
}

double StartAllowedBySize(const v1::Stage& stage, const Load& load) {
  if (!load.is_short()) return -kEver;
  double from = stage.short_batches_from();
  for (const Load::Member& member : load.members) {
    const v1::Job& job = *member.journey->job;
    if (job.has_short_batches_from()) from = std::min(from, job.short_batches_from());
  }
  return from;
}

// Of the limits whose timers the load starts, the one that is met most narrowly. The start reason
// names its job, unless the hold ran into a downtime.
WaitCause ExplainHold(const Load& load) {
  const v1::Operation& operation = *load.operation;
  const bool named = operation.start_reason() == v1::START_REASON_LIMIT;
  WaitCause hold = {WaitCause::kOther};
  double least = kEver;
  for (int index = 0; const auto& [journey, from] : load.members) {
    if (named && index++ != operation.start_job_index()) continue;
    for (int visit = 0; visit < std::ssize(journey->visits); ++visit) {
      const std::vector<StartLimit>& limits = journey->visits[visit].limits;
      for (int limit = 0; limit < std::ssize(limits); ++limit) {
        const double margin = std::abs(limits[limit].allowed - limits[limit].planned);
        if (limits[limit].from_step != from->step_index || margin >= least) continue;
        least = margin;
        hold = {.kind = WaitCause::kLimit, .job = journey, .visit = visit, .limit = limit};
      }
    }
  }
  return hold;
}

// Goes through one machine's loads in order, and keeps a record of how its time is spent.
class LaneWalk {
 public:
  LaneWalk(const v1::Problem& problem, const Lane& lane, double first_start)
      : stage_(problem.stages(lane.stage - 1)),
        first_start_(first_start),
        now_(problem.current_time()),
        available_(std::max(now_, lane.machine->available_time())),
        free_(available_),
        down_(DowntimesOf(*lane.machine)) {}

  // Splits the waits of the next load's members.
  void Explain(const Load& load, std::unordered_map<const Visit*, std::vector<WaitCause>>& causes) {
    std::vector<double> arrivals;
    arrivals.reserve(load.members.size());
    for (const Load::Member& member : load.members) arrivals.push_back(member.visit->ready);
    std::ranges::sort(arrivals);
    if (!arrivals.empty()) {
      const Obstacles obstacles = ObstaclesOf(load);
      for (const Load::Member& member : load.members) {
        causes[member.visit] = Split(*member.visit, obstacles, arrivals);
      }
    }
    Record(*load.operation);
  }

 private:
  // What keeps a load from starting. The phases follow on the machine's last batch.
  struct Obstacles {
    Phase loading;    // For its last job or, if it is short, for its time.
    double prepared;  // A job that comes before this delays nothing.
    std::array<Phase, 5> phases;
  };

  bool IsAfter(double time, double other) const { return Excess(time, other, first_start_) > 0; }

  double CleaningTime(const v1::Operation& operation) const {
    return operation.clean_first() ? stage_.cleaning().time() : 0;
  }

  // The first start from `start` on at which a run and its preparation miss every downtime.
  double ClearOfDowntimes(double start, double preparation, double duration) const {
    for (const Periods::Period& down : down_.After(free_)) {
      if (!IsAfter(down.end + preparation, start)) continue;
      if (!IsAfter(start + duration, down.start)) break;
      start = down.end + preparation;
    }
    return start;
  }

  // A preparation and a wait for jobs run side by side, so only the one that ends last is a cause.
  Obstacles ObstaclesOf(const Load& load) const {
    const v1::Operation& operation = *load.operation;
    const Load::Member& last = *std::ranges::max_element(
        load.members, {}, [](const Load::Member& member) { return member.visit->ready; });
    Phase loading = {last.visit->ready, {.kind = WaitCause::kMates, .job = last.journey}};
    if (const double allowed = StartAllowedBySize(stage_, load); IsAfter(allowed, loading.until)) {
      loading = {allowed, {WaitCause::kShort}};
    }
    const double preparation = CleaningTime(operation) + operation.setup_time();
    const double earliest = std::max(free_ + preparation, loading.until);
    const double clear =
        ClearOfDowntimes(earliest, preparation, operation.end_time() - operation.start_time());
    const bool prepared_meanwhile = clear == earliest && IsAfter(earliest, free_ + preparation);
    const double prepare_from = prepared_meanwhile ? clear : clear - preparation;
    const bool held = IsAfter(operation.start_time(), clear);
    return {loading,
            prepared_meanwhile ? free_ + preparation : free_,
            {{{std::min(loading.until, prepare_from), loading.cause},
              {prepare_from, {WaitCause::kNoRoom}},
              {std::min(clear, prepare_from + CleaningTime(operation)),
               {WaitCause::kCleaning, 0, loads_, loads_}},
              {clear, {WaitCause::kSetup, 0, loads_, loads_}},
              {operation.start_time(), held ? ExplainHold(load) : WaitCause{}}}}};
  }

  std::vector<WaitCause> Split(const Visit& visit, const Obstacles& obstacles,
                               const std::vector<double>& arrivals) const {
    const double start = visit.operation->start_time();
    std::array<WaitCause, WaitCause::kOther + 1> totals;
    const auto add = [&](WaitCause cause, double length) {
      if (!IsAfter(start + length, start)) return;
      WaitCause& total = totals[cause.kind];
      if (total.length > 0) cause.first_load = total.first_load;
      cause.length = total.length + length;
      total = cause;
    };
    double time = start - visit.wait;
    const auto advance = [&](double until) {
      return std::exchange(time, std::clamp(until, time, start));
    };
    for (const Phase& phase :
         {Phase{visit.ready, {WaitCause::kTransfer}}, Phase{now_, {WaitCause::kPast}},
          Phase{available_, {WaitCause::kNotFree}}}) {
      const double from = advance(phase.until);
      add(phase.cause, time - from);
    }
    add({WaitCause::kDown}, down_.Within(time, start).length);

    const double queued = advance(free_);
    const auto add_spent = [&](WaitCause::Kind kind, double from) {
      const Periods::Overlap overlap = spent_[kind].Within(from, time);
      add({kind, 0, overlap.first_load, overlap.last_load}, overlap.length);
    };
    for (const auto kind : {WaitCause::kBusy, WaitCause::kCleaning, WaitCause::kSetup}) {
      add_spent(kind, queued);
    }
    // An idle machine is not to blame while the batch could not be loaded anyway.
    const double loadable = std::clamp(obstacles.loading.until, queued, time);
    const Periods::Overlap unready = spent_[WaitCause::kIdle].Within(queued, loadable);
    add(obstacles.loading.cause, unready.length);
    add_spent(WaitCause::kIdle, loadable);

    const double awaited_from =
        unready.length > 0 ? unready.start : std::max(time, obstacles.prepared);
    const auto awaited = std::ranges::partition_point(
        arrivals, [&](double ready) { return !IsAfter(ready, awaited_from); });
    for (const Phase& phase : obstacles.phases) {
      const double from = advance(phase.until);
      add(phase.cause, time - from - down_.Within(from, time).length);
    }
    totals[WaitCause::kMates].mates = static_cast<int>(arrivals.end() - awaited);

    std::vector<WaitCause> causes;
    std::ranges::copy_if(totals, std::back_inserter(causes),
                         [](const WaitCause& cause) { return cause.length > 0; });
    return causes;
  }

  void Record(const v1::Operation& operation) {
    const auto spend = [&](WaitCause::Kind kind, double until) {
      if (IsAfter(until, free_)) spent_[kind].Add(free_, until, loads_);
      free_ = std::max(free_, until);
    };
    const double setup_start = operation.start_time() - operation.setup_time();
    const double cleaning_start = setup_start - CleaningTime(operation);
    for (const Periods::Period& down : down_.After(free_)) {
      if (down.start >= cleaning_start) break;
      spend(WaitCause::kIdle, down.start);
      free_ = std::max(free_, down.end);
    }
    spend(WaitCause::kIdle, cleaning_start);
    spend(WaitCause::kCleaning, setup_start);
    spend(WaitCause::kSetup, operation.start_time());
    spend(WaitCause::kBusy, operation.end_time());
    ++loads_;
  }

  const v1::Stage& stage_;
  const double first_start_;
  const double now_;
  const double available_;
  double free_;    // From the loads so far.
  int loads_ = 0;  // Their number, and so the index of the next.
  const Periods down_;
  std::array<Periods, WaitCause::kOther> spent_;  // By the kind of wait that they cause.
};

}  // namespace

Waits::Waits(const v1::Problem& problem, const v1::Schedule& schedule, const Lanes& lanes)
    : first_start_(FirstStart(schedule)) {
  for (const Lane& lane : lanes) {
    LaneWalk walk(problem, lane, first_start_);
    for (const Load& load : lane.loads) walk.Explain(load, causes_);
  }
}

std::span<const WaitCause> Waits::operator[](const Visit& visit) const {
  const auto found = causes_.find(&visit);
  return found != causes_.end() ? found->second : std::span<const WaitCause>();
}

double Waits::LateAnyway(const Journey& journey) const {
  if (journey.tardiness == 0) return 0;
  double avoidable = 0;
  for (const Visit& visit : journey.visits) {
    for (const WaitCause& cause : (*this)[visit]) avoidable += cause.avoidable() ? cause.length : 0;
  }
  return Excess(journey.end(), journey.job->due_time() + avoidable, first_start_);
}

Blame Waits::LargestCause(const Journey& journey) const {
  Blame blame = {.cause = {.length = LateAnyway(journey)}};
  for (const Visit& visit : journey.visits) {
    for (const WaitCause& cause : (*this)[visit]) {
      if (cause.avoidable() && cause.length >= blame.cause.length) blame = {&visit, cause};
    }
  }
  return blame;
}

}  // namespace fabsched::client
