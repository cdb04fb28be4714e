// A schedule from its machines' side.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "client/output/journeys.h"

namespace fabsched::client {

// A batch on one machine.
struct Load {
  struct Member {
    const Journey* journey;
    const Visit* visit;
  };

  bool is_short() const { return size < min_size; }

  const v1::Operation* operation = &v1::Operation::default_instance();
  std::vector<Member> members;  // In the order of the batch's job ids.
  int64_t size = 0;
  int min_size = 0;
  bool pinned = false;
};

struct Lane {
  int stage = 0;  // From 1.
  std::string id;
  const v1::Machine* machine = &v1::Machine::default_instance();  // Empty if it is only counted.
  std::vector<Load> loads;                                        // In order.
};

// The arguments must outlive it.
class Lanes {
 public:
  Lanes(const v1::Problem& problem, const v1::Schedule& schedule, const Journeys& journeys);
  Lanes(const Lanes&) = delete;
  Lanes& operator=(const Lanes&) = delete;

  // An empty load for an operation that is on none of the problem's machines.
  const Load& operator[](const v1::Operation& operation) const;

  // By stage, and in the problem's order.
  auto begin() const { return lanes_.begin(); }
  auto end() const { return lanes_.end(); }
  int size() const { return static_cast<int>(lanes_.size()); }

 private:
  std::vector<Lane> lanes_;
  std::unordered_map<const v1::Operation*, const Load*> loads_;
};

}  // namespace fabsched::client
