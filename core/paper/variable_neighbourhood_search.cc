// Variable neighbourhood search from every member of the population. A turn shakes the member in
// its current neighbourhood, and descends from there by sliding one separator. Success leads back
// to the first neighbourhood, and failure on to the next.

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/paper/metaheuristic.h"

namespace fabsched::paper {
namespace {

// In order of how far they reach.
enum class Neighbourhood : uint8_t {
  kInsert,   // A key goes elsewhere, and the separators that it passes shift by one place.
  kSwap,     // A separator jumps to any place.
  kReverse,  // A stretch of keys turns round, with all the separators in it.
};

Neighbourhood NextAfter(Neighbourhood neighbourhood) {
  if (neighbourhood == Neighbourhood::kInsert) return Neighbourhood::kSwap;
  return neighbourhood == Neighbourhood::kSwap ? Neighbourhood::kReverse : Neighbourhood::kInsert;
}

class VariableNeighbourhoodSearch final : public Metaheuristic {
 public:
  explicit VariableNeighbourhoodSearch(const Workspace& workspace)
      : Metaheuristic(workspace),
        neighbourhoods_(parameters().population_size, Neighbourhood::kInsert) {}

  Candidate Propose(int member) override {
    if (has_one_schedule()) return {&population()[member], Operator::kNone};
    if (directions_left_ == 0) {
      Shake(population()[member], neighbourhoods_[member]);
      return {&current_, Operator::kLocalSearch};
    }
    neighbour_.keys = current_.keys;
    std::swap(neighbour_.keys[sliding_], neighbour_.keys[NextPlace()]);
    return {&neighbour_, Operator::kLocalSearch};
  }

  Turn Select(int member) override {
    if (has_one_schedule()) return Turn::kOver;
    if (directions_left_ == 0) {
      BeginDescent();
    } else {
      Slide();
    }
    if (directions_left_ > 0) return Turn::kContinues;
    const bool improved = current_.makespan < population()[member].makespan;
    neighbourhoods_[member] =
        improved ? Neighbourhood::kInsert : NextAfter(neighbourhoods_[member]);
    KeepBetter(population()[member], current_);
    return Turn::kOver;
  }

 private:
  bool has_one_schedule() const { return encoding().separator_count == 0; }

  void Shake(const Individual& member, Neighbourhood neighbourhood) {
    Keys& keys = current_.keys = member.keys;
    const int from = neighbourhood == Neighbourhood::kSwap ? DrawSeparator(member) : DrawAnyPlace();
    const int to = DrawAnyPlace();
    const auto first = keys.begin() + std::min(from, to);
    const auto last = keys.begin() + std::max(from, to);
    switch (neighbourhood) {
      case Neighbourhood::kInsert:
        std::rotate(first, from < to ? first + 1 : last, last + 1);
        break;
      case Neighbourhood::kSwap:
        std::iter_swap(first, last);
        break;
      case Neighbourhood::kReverse:
        std::reverse(first, last + 1);
        break;
    }
  }

  void BeginDescent() {
    sliding_ = DrawSeparator(current_);
    direction_ = random().Chance(0.5) ? 1 : -1;
    directions_left_ = 2;
  }

  // Moves the separator on by one place if that helps. If not even its first step did, turns round.
  void Slide() {
    if (neighbour_.makespan < current_.makespan) {
      std::swap(current_, neighbour_);
      sliding_ = NextPlace();
      directions_left_ = 1;
    } else {
      direction_ = -direction_;
      --directions_left_;
    }
  }

  int NextPlace() const {
    return std::clamp(sliding_ + direction_, 0, encoding().place_count() - 1);
  }

  int DrawAnyPlace() { return random().Below(encoding().place_count()); }

  int DrawSeparator(const Individual& individual) {
    return individual.separators[random().Below(encoding().separator_count)];
  }

  std::vector<Neighbourhood> neighbourhoods_;  // By member.

  // The descent of the turn in progress.
  Individual current_;
  Individual neighbour_;
  int sliding_ = 0;  // The place of the separator that it moves.
  int direction_ = 1;
  int directions_left_ = 0;
};

}  // namespace

std::unique_ptr<Metaheuristic> MakeVariableNeighbourhoodSearch(const Workspace& workspace) {
  return std::make_unique<VariableNeighbourhoodSearch>(workspace);
}

}  // namespace fabsched::paper
