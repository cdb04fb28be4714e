#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/construct/repair/insertion_prices.h"

namespace fabsched::drafting {

struct Offer {
  double price = 0;
  Opening opening;
  double foreseen_harm = 0;  // The part of the price that is for the other jobs and the machine.
  double share = 1;          // Of that harm, which the price includes.
};

// Jobs that are to be booked together at one stage.
struct Request {
  int stage = 0;
  std::span<const int> jobs;
  Window window;
  bool may_join = true;        // Without rebatching they then join the batch at both stages.
  double share = 1;            // Of a new batch's cost, if later requests may fill it up.
  double old_start = -kNever;  // They go ahead of no batch that the old schedule began sooner.
};

// Finds the places in a draft that a request could take, between its batches or in them.
class OfferFinder {
 public:
  // `old_starts` has an entry for each booking so far. A request looks at about `reach` places.
  OfferFinder(const Draft& draft, const Urgency& urgency, std::vector<double> old_starts,
              int reach);

  // Takes in the bookings that have been committed since, which were for such a request.
  void CatchUp(double old_start);

  // The cheapest first: at least one, and at most `count`. Of several, one is at the end of a
  // sequence, where it is least likely to contradict a limit.
  std::vector<Offer> Find(const Request& request, int count) const;

  double TypicalHarm() const { return prices_.OfTypicalDelay(); }

 private:
  using Vacancies = std::vector<std::pair<double, int>>;  // Bookings, in order of KeyOf.

  double KeyOf(const BatchLoad& load, double start) const;
  Vacancies* VacanciesFor(int id);
  void OfferNewBatches(const Request& request, std::vector<Offer>& offers) const;
  void OfferVacancies(const Request& request, std::vector<Offer>& offers) const;
  std::optional<Offer> OfferToJoin(int id, const Request& request) const;

  const Draft& draft_;
  const Instance& instance_;
  InsertionPrices prices_;
  std::vector<double> old_starts_;  // By booking.
  const int reach_;
  std::array<std::vector<Vacancies>, kMaxLineStages> vacancies_;  // By stage, then family.
};

}  // namespace fabsched::drafting
