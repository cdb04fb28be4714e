#include "core/bound/lagrangian/recipes.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "core/model/batch_rules.h"

namespace fabsched {

double Recipe::Duration(const Instance& instance, int stage, int job) const {
  return instance.step(stage, job).time * time_factor * Wear(wear, instance.jobs[job].rate);
}

std::vector<std::vector<int>> StepsByFamily(const Instance& instance, const Pool& pool) {
  std::map<int, std::vector<int>> of_family;
  for (int index = 0; index < std::ssize(pool.steps); ++index) {
    of_family[pool.steps[index].family].push_back(index);
  }
  std::vector<std::vector<int>> families;
  for (auto& [family, steps] : of_family) {
    std::ranges::stable_sort(steps, std::greater(), [&](int index) {
      return instance.step(pool.stage, pool.steps[index].job).time;
    });
    families.push_back(std::move(steps));
  }
  return families;
}

RecipeBook::RecipeBook(const JobsAlone& alone, const Pool& pool) {
  const Instance& instance = alone.instance();
  const std::vector<std::vector<int>> families = StepsByFamily(instance, pool);
  std::map<Recipe, int> known;
  for (const int machine : pool.machines) {
    std::vector<int>& own = of_machine.emplace_back();
    for (const std::vector<int>& steps : families) {
      const int family = pool.steps[steps[0]].family;
      Recipe recipe = {.family = family,
                       .capacity = CapacityFor(instance, pool.stage, machine, family),
                       .wear = alone.stage(pool.stage).LeastWear(machine),
                       .time_factor = instance.machines[pool.stage][machine].time_factor};
      int divisor = 0;
      bool wears = false;
      for (const int index : steps) {
        const int job = pool.steps[index].job;
        if (!instance.step(pool.stage, job).machines.Has(machine)) continue;
        recipe.steps.push_back(index);
        divisor = std::gcd(divisor, instance.jobs[job].size);
        wears |= instance.jobs[job].rate > 0;
      }
      if (divisor == 0) continue;
      recipe.capacity -= recipe.capacity % divisor;
      if (!wears) recipe.wear = 1;
      const auto [entry, is_new] = known.try_emplace(recipe, recipes.size());
      own.push_back(entry->second);
      if (!is_new) continue;
      recipes.push_back(std::move(recipe));
      of_family[family].push_back(entry->second);
    }
  }
}

}  // namespace fabsched
