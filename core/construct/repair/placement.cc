#include "core/construct/repair/placement.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "core/construct/batching.h"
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
constexpr int kNewBatchLookahead = 16;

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

struct Trial {
  Opening opening;
  Draft::Harm harm;
  double price;
};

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
    const std::optional<Trial> best = BookBest(offers, book);
    if (!must && (!best || IsWorthPlanningAfresh(batch, *best))) {
      draft_.RollBack();
      return false;
    }
    if (!best) book(offers.front().opening);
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
    std::vector<int> left_over;
    for (const int job : jobs) {
      int64_t& companions = size_left[instance_.jobs[job].family];
      const std::vector<Offer> offers = OffersFor(job, companions);
      if (instance_.is_plain && offers.front().opening.joins == kUnbooked) {
        left_over.push_back(job);
      } else {
        PlaceRoutes({&job, 1}, offers);
        companions -= instance_.jobs[job].size;
      }
    }
    OpenPlainBatches(std::move(left_over));
  }

 private:
  Request LeadRequest(std::span<const int> jobs) const {
    Request request = {.stage = urgency_.lead_stage(jobs.front()), .jobs = jobs};
    for (const int job : jobs) {
      request.window.ready = std::max(request.window.ready, urgency_.arrival(job));
    }
    return request;
  }

  // `companions` is the size of the jobs that could fill a new batch, its own included.
  std::vector<Offer> OffersFor(int job, int64_t companions) const {
    Request request = LeadRequest({&job, 1});
    const int capacity =
        instance_.rebatching ? instance_.stage_capacity[request.stage] : instance_.capacity;
    const auto load = static_cast<double>(std::min<int64_t>(companions, capacity));
    request.share = std::min(1.0, kNewBatchMarkup * instance_.jobs[job].size / load);
    return finder_.Find(request, kOffersTried);
  }

  // If only the makespan counts, new batches are better formed together than a job at a time.
  void OpenPlainBatches(std::vector<int> jobs) {
    std::ranges::sort(jobs, {}, [&](int job) { return std::pair(-instance_.jobs[job].rate, job); });
    for (const JobList& batch :
         BatchByLeastWaste(instance_, jobs, Admission::kWhateverFits, kNewBatchLookahead)) {
      Request request = LeadRequest(batch);
      request.may_join = false;
      PlaceRoutes(batch, finder_.Find(request, 1));
    }
  }

  // The offers are for the jobs' lead step.
  void PlaceRoutes(std::span<const int> jobs, const std::vector<Offer>& offers) {
    const auto book = [&](const Opening& lead) {
      const auto choose = [&](int other, std::span<const int> batch, const Window& window) {
        if (!instance_.rebatching && lead.joins != kUnbooked) {
          return draft_.Joining(draft_.BookingOf(other, draft_.booking(lead.joins).jobs.front()));
        }
        return finder_.Find({other, batch, window, instance_.rebatching}, 1).front().opening;
      };
      return BookRoutes(draft_, jobs, lead, choose, patience_);
    };
    if (BookBest(offers, book)) Commit(-kNever);
  }

  // Tries the offers for as long as one could be better, and leaves the best on trial. Nothing if
  // every one contradicts the limits.
  template <typename Book>
  std::optional<Trial> BookBest(const std::vector<Offer>& offers, Book book) {
    std::optional<Trial> best;
    for (auto offer = offers.begin(); offer != offers.end(); ++offer) {
      // Without limits nothing can contradict them, and times that are a little stale do no harm.
      if (book(offer->opening) || !draft_.keeps_limits()) {
        const Draft::Harm harm = draft_.HarmOfTrial();
        const Trial trial = {offer->opening, harm, offer->price + offer->share * harm.cost};
        const bool is_best = !best || std::pair(harm.overrun, trial.price) <
                                          std::pair(best->harm.overrun, best->price);
        if (is_best) best = trial;
        if (offer + 1 == offers.end() ||
            (best->harm.overrun <= 0 && best->price <= offer[1].price)) {
          if (is_best) return best;
          draft_.RollBack();
          break;
        }
      }
      draft_.RollBack();
    }
    if (best) book(best->opening);
    return best;
  }

  // A step that is tied to its neighbours by limits may drag much of the plan along.
  bool IsWorthPlanningAfresh(const KeptBatch& batch, const Trial& trial) const {
    const auto is_tied = [&](int job) {
      const StepData& step = instance_.step(batch.stage, job);
      return (step.previous_stage != kNoStage && step.max_wait < kNever) ||
             (step.next_stage != kNoStage &&
              instance_.step(step.next_stage, job).max_wait < kNever);
    };
    if (std::ranges::none_of(batch.jobs, is_tied)) return false;
    const double moves = instance_.objective.moved_jobs * static_cast<double>(batch.jobs.size());
    return trial.harm.overrun > 0 || trial.harm.cost > finder_.TypicalHarm() + moves;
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
