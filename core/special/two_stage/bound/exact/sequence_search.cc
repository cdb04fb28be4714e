#include "core/special/two_stage/bound/exact/sequence_search.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <limits>
#include <utility>

#include "core/special/plain_timing.h"

namespace fabsched::special::two_stage {
namespace {

constexpr int kNodeWork = 200;

bool Has(BatchSet set, int batch) { return (set >> batch & 1) != 0; }

// Leaves out any machine that is no better than `count` others, since one of those will be empty.
std::vector<SearchedMachine> UsefulMachines(const std::vector<Machine>& machines, int count) {
  std::vector<SearchedMachine> all;
  all.reserve(machines.size());
  for (int i = 0; i < std::ssize(machines); ++i) {
    all.push_back({i, machines[i].completed_batches + 1, machines[i].available_time});
  }
  std::ranges::stable_sort(all, {}, [](const SearchedMachine& machine) {
    return std::pair(machine.free, machine.position);
  });
  std::vector<SearchedMachine> useful;
  std::vector<int> positions;  // Of the useful ones, rising.
  for (const SearchedMachine& machine : all) {
    const auto worse = std::ranges::upper_bound(positions, machine.position);
    if (worse - positions.begin() >= count) continue;
    positions.insert(worse, machine.position);
    useful.push_back(machine);
  }
  return useful;
}

}  // namespace

SequenceSearch::SequenceSearch(const PlainInstance& instance, int max_batches)
    : instance_(instance) {
  for (int stage = 0; stage < instance.stage_count; ++stage) {
    machines_[stage] = UsefulMachines(instance.machines[stage], max_batches);
  }
}

bool SequenceSearch::MayFit(const std::vector<Profile>& batches, double target) {
  batches_ = batches;
  open_.clear();
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    visits_[stage].clear();
    for (const Profile& batch : batches) {
      visits_[stage].push_back({batch.time[stage], batch.rate, batch.release});
    }
  }
  const Node root = Root();
  return NarrowLastStage(root, target) && MayFit(root, target);
}

// Notes where each batch could end by the target at all, and its least duration there.
bool SequenceSearch::NarrowLastStage(const Node& root, double target) {
  const int stage = instance_.last_stage();
  last_machines_ = machines_[stage];
  for (SearchedMachine& machine : last_machines_) machine.allowed = 0;
  for (int batch = 0; batch < std::ssize(batches_); ++batch) {
    Visit visit = visits_[stage][batch];
    if (Has(root.waiting, batch))
      visit.ready = EarliestEnd(batch, visits_[0][batch], root.machines);
    std::optional<int> least_position;
    for (SearchedMachine& machine : last_machines_) {
      if (fitter_.End(visit, machine) > target) continue;
      machine.allowed |= BatchSet{1} << batch;
      least_position = std::min(least_position.value_or(machine.position), machine.position);
    }
    if (!least_position) return false;
    tails_[batch] = Duration(batches_[batch], stage, *least_position);
  }
  std::erase_if(last_machines_,
                [](const SearchedMachine& machine) { return machine.allowed == 0; });
  return true;
}

SequenceSearch::Node SequenceSearch::Root() {
  if (instance_.stage_count == 1) return {};
  const BatchSet waiting = (1U << batches_.size()) - (1U << instance_.started_count());
  return {.machines = machines_[0], .waiting = waiting};
}

// Allows each batch only the machines where it would end first alone, as many as there are batches.
// The others leave one of those empty, and a move there would delay nothing.
void SequenceSearch::Start() {
  Node root = Root();
  const int count = std::popcount(root.waiting);
  for (SearchedMachine& machine : root.machines) machine.allowed = 0;
  for (BatchSet rest = root.waiting; rest != 0; rest &= rest - 1) {
    const int batch = std::countr_zero(rest);
    std::vector<std::pair<double, int>> ends;
    ends.reserve(root.machines.size());
    for (int i = 0; i < std::ssize(root.machines); ++i) {
      ends.emplace_back(fitter_.End(visits_[0][batch], root.machines[i]), i);
    }
    const auto last = ends.begin() + std::min<int>(count, static_cast<int>(ends.size()));
    std::ranges::partial_sort(ends, last);
    for (auto end = ends.begin(); end != last; ++end) {
      root.machines[end->second].allowed |= BatchSet{1} << batch;
    }
  }
  // Alike machines must stay interchangeable, and the first of them has won every tie.
  for (size_t i = 1; i < root.machines.size(); ++i) {
    if (AreAlike(root.machines[i - 1], root.machines[i])) {
      root.machines[i].allowed = root.machines[i - 1].allowed;
    }
  }
  std::erase_if(root.machines, [](const SearchedMachine& machine) { return machine.allowed == 0; });
  open_.push_back(std::move(root));
}

// Whether the two have been given nothing, and do not differ.
bool SequenceSearch::AreAlike(const SearchedMachine& a, const SearchedMachine& b) const {
  const auto is_empty = [&](const SearchedMachine& state) {
    return state.position == instance_.machines[0][state.machine].completed_batches + 1;
  };
  return a.free == b.free && a.position == b.position && is_empty(a) && is_empty(b);
}

double SequenceSearch::EarliestEnd(int batch, const Visit& visit,
                                   const std::vector<SearchedMachine>& machines) {
  double earliest = std::numeric_limits<double>::infinity();
  for (const SearchedMachine& machine : machines) {
    if (Has(machine.allowed, batch)) earliest = std::min(earliest, fitter_.End(visit, machine));
  }
  return earliest;
}

bool SequenceSearch::MayFit(const Node& node, double target) {
  work_ += kNodeWork;
  std::vector<Visit>& last = visits_[instance_.last_stage()];
  for (Visit& visit : last) visit.due = target;
  for (const Placement& placement : node.placed) last[placement.batch].ready = placement.end;
  for (BatchSet rest = node.waiting; rest != 0; rest &= rest - 1) {
    const int batch = std::countr_zero(rest);
    visits_[0][batch].due = target - tails_[batch];
    last[batch].ready = EarliestEnd(batch, visits_[0][batch], node.machines);
  }
  return fitter_.Fits(visits_[0], node.waiting, node.machines) &&
         fitter_.Fits(last, (1U << batches_.size()) - 1, last_machines_);
}

// The machine that is free first takes one of the waiting batches next, or nothing more.
void SequenceSearch::Branch(const Node& node) {
  const auto index =
      std::ranges::min_element(node.machines, {}, &SearchedMachine::free) - node.machines.begin();
  const SearchedMachine& machine = node.machines[index];
  const auto is_alike = [&](const SearchedMachine& other) { return AreAlike(machine, other); };

  Node& closed = open_.emplace_back(node);
  closed.machines.erase(closed.machines.begin() + index);
  std::erase_if(closed.machines, is_alike);

  // Alike machines take their first batches in rising order.
  int lowest = 0;
  for (const Placement& placement : node.placed) {
    const Machine& other = instance_.machines[0][placement.machine];
    if (!is_alike({placement.machine, other.completed_batches + 1, other.available_time})) continue;
    const auto first = std::ranges::find(node.placed, placement.machine, &Placement::machine);
    lowest = std::max(lowest, first->batch + 1);
  }
  for (int batch = static_cast<int>(batches_.size()) - 1; batch >= lowest; --batch) {
    if (!Has(node.waiting & machine.allowed, batch)) continue;
    const double end = fitter_.End(visits_[0][batch], machine);
    if (end > visits_[0][batch].due) continue;
    work_ += kNodeWork;
    Node& child = open_.emplace_back(node);
    child.placed.push_back({batch, machine.machine, end});
    child.waiting ^= BatchSet{1} << batch;
    child.machines[index].free = end;
    ++child.machines[index].position;
    std::erase_if(child.machines, [&](const SearchedMachine& other) {
      return (other.allowed & child.waiting) == 0;
    });
  }
}

std::optional<std::array<std::vector<Sequence>, kMaxLineStages>> SequenceSearch::Advance(
    double target) {
  Node node = std::move(open_.back());
  open_.pop_back();
  if (!MayFit(node, target)) return std::nullopt;
  if (node.waiting != 0) {
    Branch(node);
    return std::nullopt;
  }
  auto sequences = BlankPlan(instance_).sequences;
  for (const Placement& placement : node.placed) {
    sequences[0][placement.machine].push_back(placement.batch);
  }
  fitter_.Arrange(sequences[instance_.last_stage()]);
  work_ += 20 * (std::ssize(sequences[0]) + std::ssize(sequences[1]));
  open_.push_back(std::move(node));
  return sequences;
}

}  // namespace fabsched::special::two_stage
