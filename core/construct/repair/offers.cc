#include "core/construct/repair/offers.h"

#include <algorithm>
#include <cmath>

#include "core/construct/draft/growing_batch.h"

namespace fabsched::drafting {
namespace {

constexpr int kMostMachinesAsked = 8;

// Joining takes time for each job of the host, so many requests may not join a vast batch.
constexpr int kHostJobsPerPlace = 16;

// How many of the batch's jobs would count as moved only because `jobs` join them.
int NewlyMoved(const Instance& instance, const Booking& booking, std::span<const int> jobs) {
  const auto was_planned = [&](int job) { return HadStep(instance, booking.stage, job); };
  if (std::ranges::none_of(jobs, was_planned) ||
      !KeepsPrevious(instance, booking.stage, booking.machine, booking.jobs)) {
    return 0;
  }
  return static_cast<int>(std::ranges::count_if(booking.jobs, was_planned));
}

}  // namespace

OfferFinder::OfferFinder(const Draft& draft, const Urgency& urgency, std::vector<double> old_starts,
                         int reach)
    : draft_(draft),
      instance_(draft.instance()),
      prices_(draft, urgency),
      old_starts_(std::move(old_starts)),
      reach_(reach) {
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    vacancies_[stage].resize(BatchingFamilyCount(instance_, stage));
  }
  for (int id = 0; id < draft.booking_count(); ++id) {
    if (Vacancies* vacancies = VacanciesFor(id)) {
      vacancies->emplace_back(KeyOf(draft.booking(id).load, draft.booking(id).start), id);
    }
  }
  for (std::vector<Vacancies>& families : vacancies_) {
    for (Vacancies& vacancies : families) std::ranges::sort(vacancies);
  }
}

// If only the makespan counts, a job fits best with others that wear like it, whenever they run.
double OfferFinder::KeyOf(const BatchLoad& load, double start) const {
  return instance_.is_plain ? load.rate : start;
}

// Null if the batch can take in no job.
OfferFinder::Vacancies* OfferFinder::VacanciesFor(int id) {
  const Booking& booking = draft_.booking(id);
  const int job = booking.jobs.front();
  if (HasStarted(instance_, job) ||
      booking.load.size >=
          CapacityFor(instance_, booking.stage, booking.machine, booking.load.family)) {
    return nullptr;
  }
  return &vacancies_[booking.stage][BatchingFamily(instance_, booking.stage, job)];
}

void OfferFinder::CatchUp(double old_start) {
  prices_.CatchUp();
  for (int id = static_cast<int>(old_starts_.size()); id < draft_.booking_count(); ++id) {
    old_starts_.push_back(old_start);
    if (Vacancies* vacancies = VacanciesFor(id)) {
      const std::pair entry = {KeyOf(draft_.booking(id).load, draft_.booking(id).start), id};
      vacancies->insert(std::ranges::lower_bound(*vacancies, entry), entry);
    }
  }
}

std::vector<Offer> OfferFinder::Find(const Request& request, int count) const {
  std::vector<Offer> offers;
  if (request.may_join) OfferVacancies(request, offers);
  OfferNewBatches(request, offers);
  for (Offer& offer : offers) {
    if (std::isnan(offer.price)) offer.price = kNever;
  }
  const auto last = offers.begin() + std::min<int64_t>(count, std::ssize(offers));
  std::ranges::partial_sort(offers, last, {}, &Offer::price);
  if (count > 1 && last != offers.end()) {
    const auto price_if_last = [&](const Offer& offer) {
      const Opening& opening = offer.opening;
      const bool is_last = opening.joins == kUnbooked &&
                           opening.index == draft_.EndOf(opening.stage, opening.machine).index;
      return std::pair(!is_last, offer.price);
    };
    last[-1] = *std::ranges::min_element(last - 1, offers.end(), {}, price_if_last);
  }
  offers.erase(last, offers.end());
  return offers;
}

void OfferFinder::OfferNewBatches(const Request& request, std::vector<Offer>& offers) const {
  const int stage = request.stage;
  const BatchLoad load = LoadOf(instance_, stage, request.jobs);
  const MachineList machines = FirstFreeMachines(
      draft_, stage, CommonMachines(instance_, stage, request.jobs), load, kMostMachinesAsked);
  const int places = std::max(2, reach_ / static_cast<int>(machines.size()));
  double elsewhere = 0;
  if (!instance_.rebatching && instance_.stage_count > 1 && request.may_join) {
    elsewhere = prices_.OfTypicalBatch(1 - stage, LoadOf(instance_, 1 - stage, request.jobs).time);
  }
  for (const int machine : machines) {
    const double ready = request.window.ReadyFor(instance_.machines[stage][machine], load);
    const std::vector<int>& ids = draft_.sequence(stage, machine);
    const auto is_ahead = [&](int id) {
      return draft_.booking(id).end() < ready || old_starts_[id] < request.old_start;
    };
    const int first = static_cast<int>(std::ranges::partition_point(ids, is_ahead) - ids.begin());
    const int end = static_cast<int>(ids.size());
    // The rest of a makespan's work is best left to the machine that has least.
    const double imbalance = prices_.OfMachineTime(
        stage, draft_.FreeTime(stage, machine) - draft_.FreeTime(stage, machines.front()));
    // The first few places are all tried, and then ever fewer.
    const double stretch = std::pow(1.0 + end - first, 1.0 / places);
    for (int index = first;;
         index = std::min(
             end, std::max(index + 1, first + static_cast<int>((index - first) * stretch)))) {
      const Forecast run = ForecastAt(draft_, {stage, machine, index}, load, ready);
      const double harm = request.share * (prices_.OfNewBatch(run, load) + imbalance + elsewhere);
      const double price =
          harm + prices_.OfRunning(stage, request.jobs, request.window, run.opening.start, run.end);
      offers.push_back({price, run.opening, harm, request.share});
      if (index == end) break;
    }
  }
}

void OfferFinder::OfferVacancies(const Request& request, std::vector<Offer>& offers) const {
  const int stage = request.stage;
  const Vacancies& vacancies =
      vacancies_[stage][BatchingFamily(instance_, stage, request.jobs.front())];
  const BatchLoad load = LoadOf(instance_, stage, request.jobs);
  const double key = KeyOf(load, std::max(request.window.ready, request.window.needed - load.time));
  const int count = static_cast<int>(vacancies.size());
  const int nearest =
      static_cast<int>(std::ranges::lower_bound(vacancies, std::pair(key, 0)) - vacancies.begin());
  const int first = std::max(0, std::min(nearest - reach_ / 2, count - reach_));
  for (int index = first; index < std::min(count, first + reach_); ++index) {
    if (const auto offer = OfferToJoin(vacancies[index].second, request)) offers.push_back(*offer);
  }
}

std::optional<Offer> OfferFinder::OfferToJoin(int id, const Request& request) const {
  const Booking& host = draft_.booking(id);
  if (std::ssize(host.jobs) > int64_t{kHostJobsPerPlace} * reach_) return std::nullopt;
  double price = 0;
  double harm = 0;
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    if (instance_.rebatching && stage != host.stage) continue;
    const int joined = draft_.BookingOf(stage, host.jobs.front());
    const Booking& booking = draft_.booking(joined);
    BatchLoad load = booking.load;
    for (const int job : request.jobs) load.Include(instance_, stage, job);
    if (!MayRun(instance_, stage, booking.machine, request.jobs, load)) return std::nullopt;

    const Machine& machine = instance_.machines[stage][booking.machine];
    const double duration = Duration(machine, load, booking.preparation.wear);
    double start = std::max(booking.start, draft_.ReadyTime(stage, request.jobs.front()));
    if (stage == host.stage) {
      start = std::max(start, request.window.ReadyFor(machine, load));
      price += prices_.OfRunning(stage, request.jobs, request.window, start, start + duration) +
               instance_.objective.moved_jobs * NewlyMoved(instance_, booking, request.jobs);
    }
    harm += prices_.OfGrowth(joined, start, duration);
  }
  return Offer{price + harm, draft_.Joining(id), harm};
}

}  // namespace fabsched::drafting
