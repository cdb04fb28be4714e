// Drives an anneal, or a member, from hot to cold.
#pragma once

#include <cstdint>

#include "core/search/member.h"
#include "core/special/anneal.h"

namespace fabsched::special {

// Returns the moves that it says it has tried.
inline int64_t Cool(Anneal& anneal, int64_t moves) {
  int64_t tried = 0;
  while (tried < moves) {
    tried += anneal.Continue(
        {.from = static_cast<double>(tried) / static_cast<double>(moves), .moves = moves - tried});
  }
  return tried;
}

// The same, for one stint.
inline int64_t RunStint(Member& member, const Stint& stint, int64_t moves) {
  member.Begin(stint);
  int64_t tried = 0;
  while (tried < moves) tried += member.Anneal(moves - tried);
  return tried;
}

}  // namespace fabsched::special
