#pragma once

#include <array>

#include "core/model/problem.h"

namespace fabsched {

struct ObjectiveTerm {
  const char* name;
  double Objective::* weight;
};

inline constexpr std::array<ObjectiveTerm, 9> kObjectiveTerms = {{
    {"makespan", &Objective::makespan},
    {"flow_time", &Objective::flow_time},
    {"tardiness", &Objective::tardiness},
    {"late_jobs", &Objective::late_jobs},
    {"machine_time", &Objective::machine_time},
    {"setup_cost", &Objective::setup_cost},
    {"moved_jobs", &Objective::moved_jobs},
    {"weighted_overrun", &Objective::weighted_overrun},
    {"missed_limits", &Objective::missed_limits},
}};

}  // namespace fabsched
