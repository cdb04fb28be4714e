#pragma once

#include <array>

#include "core/evolve/eda_de.h"

namespace fabsched::bench {

struct Variant {
  const char* name;
  Ablation ablation;
};

inline constexpr std::array<Variant, 4> kVariants = {{
    {"EDA-DE", {}},
    {"without the EDA", {.without_eda = true}},
    {"without DE", {.without_de = true}},
    {"local search alone", {.without_eda = true, .without_de = true}},
}};

}  // namespace fabsched::bench
