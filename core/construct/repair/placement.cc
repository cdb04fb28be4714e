#include "core/construct/repair/placement.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "core/construct/dispatching/look_ahead.h"
#include "core/construct/draft/growing_batch.h"
#include "core/construct/draft/routing.h"
#include "core/construct/repair/offers.h"

namespace fabsched {
namespace {

// What all requests together may look at, and delay. These cover every place in a shift's worth of
// changes, and keep the largest repair to a fraction of a second.
constexpr int kPlacesInAll = 200'000;
constexpr int kDelaysInAll = 200'000;
constexpr int kFewestPlaces = 32;
constexpr int kFewestDelays = 64;
constexpr int kOffersTried = 8;

// A batch of leftover jobs is seldom full or well matched, so each pays more than its share.
constexpr double kNewBatchMarkup = 2;

// Planning jobs afresh may leave others without a place in turn, but seldom does.
constexpr int kMostRounds = 3;

// Books the batches that have machines, and returns their old starts by booking.
std::vector<double> BookKeptBatches(std::span<const KeptBatch> batches, Draft& draft) {
  std::vector<double> old_starts;
  for (const KeptBatch& batch : batches) {
    if (!batch.machine) continue;
    Opening opening = draft.EndOf(batch.stage, *batch.machine);
    opening.cleans = batch.operation->clean_first && draft.instance().stages[batch.stage].cleaning;
    draft.Append(opening, batch.jobs);
    old_starts.push_back(batch.old_start());
  }
  return old_starts;
}

// What is not yet booked.
struct Remainder {
  std::vector<KeptBatch> batches;  // Of jobs that have steps in kept batches.
  std::vector<int> jobs;           // The others.
};

Remainder FindRemainder(const Instance& instance, std::span<const KeptBatch> batches) {
  Remainder remainder;
  std::vector<bool> is_step_kept(instance.steps.size());
  std::vector<bool> is_job_kept(instance.jobs.size());
  for (const KeptBatch& batch : batches) {
    if (!batch.machine) remainder.batches.push_back(batch);
    for (const int job : batch.jobs) {
      is_step_kept[instance.StepIndex(batch.stage, job)] = true;
      is_job_kept[job] = true;
    }
  }
  for (int job = 0; job < instance.job_count(); ++job) {
    if (!is_job_kept[job]) remainder.jobs.push_back(job);
    for (int stage = 0; is_job_kept[job] && stage < instance.stage_count; ++stage) {
      if (instance.step(stage, job).visited && !is_step_kept[instance.StepIndex(stage, job)]) {
        remainder.batches.push_back({stage, {job}});
      }
    }
  }
  std::ranges::stable_sort(remainder.batches, {}, [](const KeptBatch& batch) {
    return std::tuple(batch.stage, batch.operation == nullptr, batch.old_start());
  });
  return remainder;
}

class Placer {
 public:
  Placer(Draft& draft, std::vector<double> old_starts, int requests)
      : instance_(draft.instance()),
        draft_(draft),
        urgency_(instance_, DispatchRule().look_ahead),
        finder_(draft, urgency_, std::move(old_starts),
                std::max(kFewestPlaces, kPlacesInAll / requests)),
        patience_(std::max(kFewestDelays, kDelaysInAll / requests)) {}

  // Returns false, and books nothing, if it finds no place that the limits allow and need not.
  bool PlaceBatch(const KeptBatch& batch, bool must) {
    Request request = {.stage = batch.stage,
                       .jobs = batch.jobs,
                       .window = WindowBetweenSteps(draft_, batch.stage, batch.jobs),
                       .may_join = instance_.rebatching};
    const auto has_limit = [&](int job) { return urgency_.last_start(job) < kNever; };
    if (std::ranges::none_of(batch.jobs, has_limit)) request.old_start = batch.old_start();
    const std::vector<Offer> offers = finder_.Find(request, kOffersTried);
    const auto book = [&](const Opening& opening) {
      return draft_.Book(opening, batch.jobs, patience_);
    };
    if (!TakeBest(offers, book)) {
      if (!must) return false;
      book(offers.front().opening);
    }
    Commit(batch.old_start());
    return true;
  }

  // Leaves out those for which it finds no place.
  void PlaceJobs(std::vector<int> jobs) {
    // Jobs at a limit and large jobs have the fewest places to go, so they choose first.
    std::ranges::sort(jobs, {}, [&](int job) {
      return std::tuple(urgency_.last_start(job), -instance_.jobs[job].size,
                        -instance_.jobs[job].rate, job);
    });
    std::vector<int64_t> size_left(instance_.family_count);
    for (const int job : jobs) size_left[instance_.jobs[job].family] += instance_.jobs[job].size;
    for (const int job : jobs) {
      int64_t& companions = size_left[instance_.jobs[job].family];
      PlaceJob(job, companions);
      companions -= instance_.jobs[job].size;
    }
  }

 private:
  // `companions` is the size of the jobs that could fill a new batch, its own included.
  void PlaceJob(int job, int64_t companions) {
    const int stage = urgency_.lead_stage(job);
    const int capacity =
        instance_.rebatching ? instance_.stage_capacity[stage] : instance_.capacity;
    const auto load = static_cast<double>(std::min<int64_t>(companions, capacity));
    const Request request = {
        .stage = stage,
        .jobs = {&job, 1},
        .window = {.ready = urgency_.arrival(job)},
        .share = std::min(1.0, kNewBatchMarkup * instance_.jobs[job].size / load)};
    const auto book = [&](const Opening& lead) {
      const auto choose = [&](int other, std::span<const int> jobs, const Window& window) {
        if (!instance_.rebatching && lead.joins != kUnbooked) {
          return draft_.Joining(draft_.BookingOf(other, draft_.booking(lead.joins).jobs.front()));
        }
        return finder_.Find({other, jobs, window, instance_.rebatching}, 1).front().opening;
      };
      return BookRoutes(draft_, request.jobs, lead, choose, patience_);
    };
    if (TakeBest(finder_.Find(request, kOffersTried), book)) Commit(-kNever);
  }

  // Books the first offer that adds no overrun, or else the one that adds least. Returns false if
  // every one contradicts the limits.
  template <typename Book>
  bool TakeBest(const std::vector<Offer>& offers, Book book) {
    std::optional<Opening> best;
    double least_overrun = kNever;
    for (const Offer& offer : offers) {
      // Without limits nothing can contradict them, and times that are a little stale do no harm.
      const bool fits = book(offer.opening) || !draft_.keeps_limits();
      const double overrun = fits ? draft_.AddedOverrun() : kNever;
      if (overrun <= 0) return true;
      draft_.RollBack();
      if (overrun < least_overrun) {
        best = offer.opening;
        least_overrun = overrun;
      }
    }
    if (best) book(*best);
    return best.has_value();
  }

  void Commit(double old_start) {
    draft_.Commit();
    finder_.CatchUp(old_start);
  }

  const Instance& instance_;
  Draft& draft_;
  const Urgency urgency_;
  OfferFinder finder_;
  const int patience_;
};

void TakeOut(const std::vector<bool>& is_out, std::vector<KeptBatch>& batches) {
  for (KeptBatch& batch : batches) {
    const auto rest = std::ranges::remove_if(batch.jobs, [&](int job) { return is_out[job]; });
    batch.jobs.erase(rest.begin(), rest.end());
  }
  std::erase_if(batches, [](const KeptBatch& batch) { return batch.jobs.empty(); });
}

}  // namespace

Plan CompletePlan(const Instance& instance, std::vector<KeptBatch> batches, RepairLog& log) {
  for (int round = 1;; ++round) {
    Draft draft(instance);
    std::vector<double> old_starts = BookKeptBatches(batches, draft);
    Remainder remainder = FindRemainder(instance, batches);
    const int requests = static_cast<int>(remainder.batches.size() + remainder.jobs.size());
    if (requests == 0) return draft.ToPlan();

    draft.HoldForLimits();
    Placer placer(draft, std::move(old_starts), requests);
    std::vector<bool> is_stranded(instance.jobs.size());
    for (const KeptBatch& batch : remainder.batches) {
      const bool has_started =
          !instance.rebatching && instance.routes[batch.jobs[0]].first_stage > 0;
      if (placer.PlaceBatch(batch, round == kMostRounds || has_started)) continue;
      log.Note(RepairKind::kReplanned, batch.jobs);
      for (const int job : batch.jobs) is_stranded[job] = true;
    }
    if (std::ranges::count(is_stranded, true) > 0) {
      TakeOut(is_stranded, batches);
      continue;
    }
    // Where most jobs are new, there is no plan to speak of that they could be fitted into.
    if (2 * std::ssize(remainder.jobs) <= instance.job_count()) {
      placer.PlaceJobs(std::move(remainder.jobs));
    }
    DispatchWithLookAhead(draft, {});
    return draft.ToPlan();
  }
}

}  // namespace fabsched
