#pragma once

#include <compare>
#include <map>
#include <vector>

#include "core/bound/instant/pools.h"

namespace fabsched {

// How a machine runs one family. Machines that run it alike share a recipe.
struct Recipe {
  // The least duration of a batch that holds the job.
  double Duration(const Instance& instance, int stage, int job) const;

  auto operator<=>(const Recipe&) const = default;

  int family;
  int capacity;  // No more than the sizes can add up to.
  int wear;      // The least r.
  double time_factor;
  std::vector<int> steps;  // Those that may use it, as indexes into the pool's, by falling time.
};

struct RecipeBook {
  RecipeBook(const JobsAlone& alone, const Pool& pool);

  std::vector<Recipe> recipes;
  std::vector<std::vector<int>> of_machine;  // In the order of the pool's machines.
  std::map<int, std::vector<int>> of_family;
};

// The indexes of the pool's steps, by family and then by falling time.
std::vector<std::vector<int>> StepsByFamily(const Instance& instance, const Pool& pool);

}  // namespace fabsched
