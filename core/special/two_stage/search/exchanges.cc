#include "core/special/two_stage/search/exchanges.h"

#include <algorithm>

namespace fabsched::special::two_stage {

template <typename PartnerOf>
void ExchangeBlock::ListWithPartners(const Packing& packing, ProposalSource& source, int count,
                                     PartnerOf partner_of) {
  // Drawing apart from listing keeps each loop's chain of dependent loads short.
  std::array<Exchange, kMostProposals> drawn;
  ProposalSource proposals = source;  // A local copy stays in registers.
  for (Exchange& exchange : std::span(drawn).first(count)) {
    Proposal proposal = proposals.Next();
    // The partner is like the job, so the job may take its place, or suit it as a mate.
    const int partner = partner_of(proposal);
    const int mate = packing.next(partner);
    const std::array others = {partner, partner, mate, packing.next(mate)};
    exchange.job = proposal.job;
    exchange.other = others[proposal.dice.Below(others.size())];
    exchange.allowance = proposal.allowance;
  }
  source = proposals;

  Exchange* end = list_.data();
  for (const Exchange exchange : std::span(drawn).first(count)) {
    const Packing::Membership home = packing.membership(exchange.job);
    const Packing::Membership away = packing.membership(exchange.other);
    // What goes may exceed what comes by between -home.room and `most`. No batch may end empty.
    const int most = std::min(away.room, home.size[Part::kBatch] - 1);
    const uint32_t choices = static_cast<uint32_t>(home.batch != away.batch) *
                             (static_cast<uint32_t>(most + home.room) + 1);
    const auto list = [&](Part::Extent going, Part::Extent coming) {
      *end = {exchange.job, exchange.other, going, coming, exchange.allowance};
      const int room_left = home.room + home.size[going] - away.size[coming];
      end += static_cast<int>(static_cast<uint32_t>(room_left) < choices);
    };
    list(Part::kJob, Part::kJob);
    list(Part::kJob, Part::kPair);
    list(Part::kPair, Part::kJob);
    list(Part::kPair, Part::kPair);
    list(Part::kJob, Part::kNothing);
  }
  size_ = static_cast<int>(end - list_.data());
}

void ExchangeBlock::ListJobExchanges(const Packing& packing, ProposalSource& source, int count) {
  ListWithPartners(packing, source, count,
                   [](const Proposal& proposal) { return proposal.partner; });
}

void ExchangeBlock::ListModelExchanges(const Packing& packing, ProposalSource& source, int count,
                                       const JobModel& model, Random& random) {
  ListWithPartners(packing, source, count,
                   [&](const Proposal& proposal) { return model.DrawMate(proposal.job, random); });
}

void ExchangeBlock::DropUnaffordable(const Packing& packing, const MarginalCosts& costs) {
  int kept = 0;
  for (const Exchange exchange : std::span(list_).first(size_)) {
    const Part going = exchange.going();
    const Part coming = exchange.coming();
    const Lanes home = packing.lanes_after(going, coming);
    const Lanes away = packing.lanes_after(coming, going);
    const float price = Sum(costs.Change(packing.batch_of(going.job), home) +
                            costs.Change(packing.batch_of(coming.job), away));
    list_[kept] = exchange;
    // Put this way round, a price that has overflowed passes the move on to be timed.
    kept += static_cast<int>(!(price > exchange.allowance));
  }
  size_ = kept;
}

}  // namespace fabsched::special::two_stage
