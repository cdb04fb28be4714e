// The limits of the API that the command line must know before it makes a call.
#pragma once

namespace fabsched::client {

inline constexpr int kMaxJobs = 20'000;
inline constexpr int kMaxStages = 200;
inline constexpr int kMaxKeptStages = 2;  // Without rebatching.
inline constexpr int kMaxMachinesPerStage = 1'000;

}  // namespace fabsched::client
