// The main move: two batches exchange parts, and the sequences stay as they are.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/special/job_model.h"
#include "core/special/two_stage/search/marginal_costs.h"
#include "core/special/two_stage/search/packing.h"
#include "core/special/two_stage/search/proposal.h"

namespace fabsched::special::two_stage {

// Handles exchanges a block at a time, in three passes: list those that fit, price them, and try
// the few that are left. The first two passes have no branch that depends on the data, so the
// processor overlaps many moves.
class ExchangeBlock {
 public:
  static constexpr int kMostProposals = 48;

  explicit ExchangeBlock(int most_batches) : changed_in_block_(most_batches) {}

  // Lists, for `count` proposals, each way in which a job or a pair can be swapped or moved.
  void ListJobExchanges(const Packing& packing, ProposalSource& source, int count);

  // The same, with the model's mates for partners.
  void ListModelExchanges(const Packing& packing, ProposalSource& source, int count,
                          const JobModel& model, Random& random);

  // Lists `count` swaps of whole batches, mostly with `nearby_batch(batch, dice)`.
  template <typename NearbyBatch>
  void ListBatchExchanges(const Packing& packing, ProposalSource& source, int count,
                          NearbyBatch nearby_batch) {
    size_ = 0;
    for (int drawn = 0; drawn < count; ++drawn) {
      Proposal proposal = source.Next();
      const int home = packing.batch_of(proposal.job);
      const int other = 4 * drawn < 3 * count ? packing.jobs(nearby_batch(home, proposal.dice))[0]
                                              : proposal.partner;
      list_[size_] = {static_cast<uint16_t>(proposal.job), static_cast<uint16_t>(other),
                      Part::kBatch, Part::kBatch, proposal.allowance};
      size_ += static_cast<int>(home != packing.batch_of(other));
    }
  }

  void DropUnaffordable(const Packing& packing, const MarginalCosts& costs);

  // Calls `attempt(going, coming, allowance)`, which says whether it made the exchange.
  template <typename Attempt>
  void TryEach(const Packing& packing, Attempt attempt) {
    ++block_;
    for (const Exchange& exchange : std::span(list_).first(size_)) {
      int64_t& home_changed = changed_in_block_[packing.batch_of(exchange.job)];
      int64_t& away_changed = changed_in_block_[packing.batch_of(exchange.other)];
      if (home_changed == block_ || away_changed == block_) continue;
      if (attempt(exchange.going(), exchange.coming(), exchange.allowance)) {
        home_changed = away_changed = block_;
      }
    }
  }

  int size() const { return size_; }

  // Of having listed `count` proposals, and of pricing the list.
  int64_t effort(int count) const { return 10 * count + 7 * size_; }

 private:
  static constexpr int kMostPerProposal = 5;

  struct Exchange {
    uint16_t job;
    uint16_t other;
    Part::Extent extent;
    Part::Extent other_extent;
    float allowance;

    Part going() const { return {job, extent}; }
    Part coming() const { return {other, other_extent}; }
  };

  template <typename PartnerOf>
  void ListWithPartners(const Packing& packing, ProposalSource& source, int count,
                        PartnerOf partner_of);

  std::array<Exchange, size_t{kMostProposals} * kMostPerProposal> list_ = {};
  int size_ = 0;
  // A change to a batch voids the block's other exchanges with it.
  std::vector<int64_t> changed_in_block_;
  int64_t block_ = 0;
};

}  // namespace fabsched::special::two_stage
