#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/construct/repair/kept_batch.h"
#include "core/construct/repair/offers.h"

namespace fabsched::drafting {

// Fits batches and jobs into a draft that holds the rest of the plan.
class Placer {
 public:
  // `old_starts` has an entry for each booking. The more requests, the less each may search.
  Placer(Draft& draft, std::vector<double> old_starts, int requests);

  // Returns false, and books nothing, if its jobs had better be planned afresh: the limits allow it
  // no place, or only a harmful one and it may decline that.
  bool PlaceBatch(const KeptBatch& batch, bool may_decline);

  // Books their whole routes. Leaves out those for which it finds no place.
  void PlaceJobs(std::vector<int> jobs);

 private:
  struct Trial {
    Opening opening;
    Draft::Harm harm;
    double price;
  };
  using Booker = absl::FunctionRef<bool(const Opening&)>;

  Request LeadRequest(std::span<const int> jobs) const;
  std::vector<Offer> OffersFor(int job, int64_t companions) const;
  void OpenPlainBatches(std::vector<int> jobs);
  void PlaceRoutes(std::span<const int> jobs, const std::vector<Offer>& offers);
  std::optional<Trial> BookBest(const std::vector<Offer>& offers, Booker book);
  bool IsWorthPlanningAfresh(const KeptBatch& batch, const Trial& trial) const;
  void Commit(double old_start);

  const Instance& instance_;
  Draft& draft_;
  const Urgency urgency_;
  OfferFinder finder_;
  const int patience_;
};

}  // namespace fabsched::drafting
