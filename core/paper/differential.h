// The operators of differential evolution, Sec. 4.3.
#pragma once

#include <array>

#include "core/model/random.h"
#include "core/paper/encoding.h"

namespace fabsched::paper {

// Three members that differ from each other and from `member`. There must be at least four.
std::array<int, 3> DrawOthers(int member, int population_size, Random& random);

// Eq. 4.3: mutant = current + F (guide - current) + F (first - second). With `current` as its own
// guide, this is the classical DE/rand/1.
void Mutate(const Keys& current, const Keys& guide, const Keys& first, const Keys& second,
            double factor, Keys& mutant);

// Eq. 4.4 and 4.5: turns `mutant` into the trial, in which each key is the mutant's if its draw is
// at most `rate`, and else the parent's.
void CrossOver(const Keys& parent, double rate, Random& random, Keys& mutant);

}  // namespace fabsched::paper
