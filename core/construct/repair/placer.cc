#include "core/construct/repair/placer.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/construct/dispatching/batch_choice.h"
#include "core/construct/draft/growing_batch.h"
#include "core/construct/draft/routing.h"
#include "core/special/two_stage/construct/batching.h"

namespace fabsched::drafting {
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

}  // namespace

Placer::Placer(Draft& draft, std::vector<double> old_starts, int requests)
    : instance_(draft.instance()),
      draft_(draft),
      urgency_(instance_, DispatchRule().look_ahead),
      finder_(draft, urgency_, std::move(old_starts),
              std::max(kFewestPlaces, kPlacesInAll / requests)),
      patience_(std::max(kFewestDelays, kDelaysInAll / requests)) {}

bool Placer::PlaceBatch(const KeptBatch& batch, bool may_decline) {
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
  if (!best && HasStarted(instance_, batch.jobs.front())) {
    book(offers.front().opening);
  } else if (!best || (may_decline && IsWorthPlanningAfresh(batch, *best))) {
    draft_.RollBack();
    return false;
  }
  Commit(batch.old_start());
  return true;
}

void Placer::PlaceJobs(std::vector<int> jobs) {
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
  if (instance_.is_plain) OpenPlainBatches(std::move(left_over));
}

Request Placer::LeadRequest(std::span<const int> jobs) const {
  Request request = {.stage = urgency_.lead_stage(jobs.front()), .jobs = jobs};
  for (const int job : jobs) {
    request.window.ready = std::max(request.window.ready, urgency_.arrival(job));
  }
  return request;
}

// `companions` is the size of the jobs that could fill a new batch, its own included.
std::vector<Offer> Placer::OffersFor(int job, int64_t companions) const {
  Request request = LeadRequest({&job, 1});
  const int capacity =
      instance_.rebatching ? instance_.stage_capacity[request.stage] : instance_.capacity;
  const auto load = static_cast<double>(std::min<int64_t>(companions, capacity));
  request.share = std::min(1.0, kNewBatchMarkup * instance_.jobs[job].size / load);
  return finder_.Find(request, kOffersTried);
}

// If only the makespan counts, new batches are better formed together than a job at a time.
void Placer::OpenPlainBatches(std::vector<int> jobs) {
  std::ranges::sort(jobs, {}, [&](int job) { return std::pair(-instance_.jobs[job].rate, job); });
  for (const JobList& batch : special::two_stage::BatchByLeastWaste(
           PlainInstance::From(instance_), jobs, special::two_stage::Admission::kWhateverFits,
           kNewBatchLookahead)) {
    Request request = LeadRequest(batch);
    request.may_join = false;
    PlaceRoutes(batch, finder_.Find(request, 1));
  }
}

// The offers are for the jobs' lead step.
void Placer::PlaceRoutes(std::span<const int> jobs, const std::vector<Offer>& offers) {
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
std::optional<Placer::Trial> Placer::BookBest(const std::vector<Offer>& offers, Booker book) {
  std::optional<Trial> best;
  for (auto offer = offers.begin(); offer != offers.end(); ++offer) {
    // Without limits nothing can contradict them, and times that are a little stale do no harm.
    if (book(offer->opening) || !draft_.keeps_limits()) {
      const Draft::Harm harm = draft_.HarmOfTrial();
      const double unforeseen = std::max(0.0, offer->share * harm.cost - offer->foreseen_harm);
      const Trial trial = {offer->opening, harm, offer->price + unforeseen};
      const bool is_best = !best || std::pair(harm.overrun, trial.price) <
                                        std::pair(best->harm.overrun, best->price);
      if (is_best) best = trial;
      if (offer + 1 == offers.end() || (best->harm.overrun <= 0 && best->price <= offer[1].price)) {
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
bool Placer::IsWorthPlanningAfresh(const KeptBatch& batch, const Trial& trial) const {
  const auto is_tied = [&](int job) {
    const GridStep& step = instance_.step(batch.stage, job);
    return (step.previous_stage != kNoStage && step.max_wait < kNever) ||
           (step.next_stage != kNoStage && instance_.step(step.next_stage, job).max_wait < kNever);
  };
  if (std::ranges::none_of(batch.jobs, is_tied)) return false;
  const double moves = instance_.objective.moved_jobs * static_cast<double>(batch.jobs.size());
  return trial.harm.overrun > 0 || trial.harm.cost > finder_.TypicalHarm() + moves;
}

void Placer::Commit(double old_start) {
  draft_.Commit();
  finder_.CatchUp(old_start);
}

}  // namespace fabsched::drafting
