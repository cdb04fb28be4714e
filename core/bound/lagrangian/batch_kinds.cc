#include "core/bound/lagrangian/batch_kinds.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <span>
#include <utility>

namespace fabsched {
namespace {

// The batches whose longest steps are among `longest`, with any of `shorter` as their mates.
BatchKind KindOf(const Instance& instance, const Pool& pool, const Recipe& recipe,
                 std::span<const int> longest, std::span<const int> shorter) {
  const double least_time = instance.step(pool.stage, pool.steps[longest.back()].job).time;
  BatchKind kind = {.family = recipe.family,
                    .capacity = recipe.capacity,
                    .wear = recipe.wear,
                    .time = least_time * recipe.time_factor,
                    .rate = kNever,
                    .duration = kNever};
  int least_size = std::numeric_limits<int>::max();
  for (const int index : longest) {
    const int job = pool.steps[index].job;
    kind.duration = std::min(kind.duration, recipe.Duration(instance, pool.stage, job));
    kind.rate = std::min(kind.rate, instance.jobs[job].rate);
    least_size = std::min(least_size, instance.jobs[job].size);
  }
  const auto add = [&](int index) {
    const LeastStep& step = pool.steps[index];
    const double own = recipe.Duration(instance, pool.stage, step.job);
    kind.members.push_back({index, step.job, instance.jobs[step.job].size, step.head,
                            std::max(own, kind.duration) + step.tail});
  };
  std::ranges::for_each(longest, add);
  for (const int index : shorter) {
    const int job = pool.steps[index].job;
    if (instance.jobs[job].size <= recipe.capacity - least_size &&
        instance.step(pool.stage, job).max_time >= least_time) {
      add(index);
    }
  }
  std::ranges::stable_sort(kind.members, {}, &BatchKind::Member::head);
  return kind;
}

// Cuts the recipe's times into ranges of equal ratio.
void AddKinds(const Instance& instance, const Pool& pool, const Recipe& recipe,
              std::vector<BatchKind>& kinds) {
  constexpr double kLeastRatio = 1.03;  // Finer kinds cost more than they prove.
  const auto time_of = [&](int index) {
    return instance.step(pool.stage, pool.steps[index].job).time;
  };
  const double greatest = time_of(recipe.steps[0]);
  double least = greatest;
  for (const int index : recipe.steps) {
    if (time_of(index) > 0) least = time_of(index);
  }
  const double ratio =
      std::max(kLeastRatio, std::pow(greatest / least, 1.0 / (BatchKinds::kMostKinds - 2)));
  for (std::span<const int> rest = recipe.steps; !rest.empty();) {
    const double floor = time_of(rest[0]) / ratio;
    size_t count = 1;
    while (count < rest.size() && time_of(rest[count]) >= floor) ++count;
    kinds.push_back(KindOf(instance, pool, recipe, rest.first(count), rest.subspan(count)));
    rest = rest.subspan(count);
  }
}

}  // namespace

BatchKinds::BatchKinds(const JobsAlone& alone, const Pool& pool, const RecipeBook& book,
                       double horizon) {
  const Instance& instance = alone.instance();
  std::map<int, std::pair<int, int>> kinds_of_recipe;
  std::map<std::vector<int>, int> class_of_recipes;
  for (int index = 0; index < std::ssize(pool.machines); ++index) {
    const Machine& machine = instance.machines[pool.stage][pool.machines[index]];
    if (machine.available_time >= horizon) continue;
    const std::vector<int>& recipes = book.of_machine[index];
    if (machine.downtimes.empty()) {
      const auto [twin, is_new] = class_of_recipes.try_emplace(recipes, classes.size());
      if (!is_new) {
        classes[twin->second].machines.push_back(pool.machines[index]);
        continue;
      }
    }
    classes.push_back({.machines = {pool.machines[index]}});
    for (const int recipe : recipes) {
      const auto [entry, is_new] = kinds_of_recipe.try_emplace(recipe, kinds.size(), 0);
      auto& [begin, end] = entry->second;
      if (is_new) {
        AddKinds(instance, pool, book.recipes[recipe], kinds);
        end = static_cast<int>(kinds.size());
      }
      for (int kind = begin; kind < end; ++kind) classes.back().kinds.push_back(kind);
    }
  }
}

}  // namespace fabsched
