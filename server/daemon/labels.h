// The words for a call that metrics and logs share.
#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "server/call_observer.h"
#include "server/codec/encode.h"

namespace fabsched::server {

// In the order of their enums.
inline constexpr std::array kMethodLabels = {"Solve", "Evaluate"};
inline constexpr std::array kOutcomeLabels = {"ok",        "invalid",   "overloaded",
                                              "draining",  "cancelled", "deadline_exceeded",
                                              "abandoned", "failed"};
static_assert(kOutcomeLabels.size() == static_cast<size_t>(Outcome::kFailed) + 1);

inline const char* Label(Method method) { return kMethodLabels.at(static_cast<size_t>(method)); }
inline const char* Label(Outcome outcome) {
  return kOutcomeLabels.at(static_cast<size_t>(outcome));
}
inline std::string Label(std::optional<StopReason> reason) {
  return reason ? StopReasonName(*reason) : "none";
}

}  // namespace fabsched::server
