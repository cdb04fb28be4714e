// The largest input that fabsched accepts. Anything beyond gets InvalidArgument.
#pragma once

namespace fabsched {

inline constexpr int kMaxJobs = 20'000;
inline constexpr int kMaxStages = 200;
inline constexpr int kMaxKeptStages = 2;  // Without rebatching, when a batch keeps its members.
inline constexpr int kMaxMachinesPerStage = 1'000;
inline constexpr int kMaxMachines = 10'000;
inline constexpr int kMaxSetupsPerStage = 100'000;  // Every pair of 316 families.
inline constexpr int kMaxListedFamilies = 10'000;   // In a machine's families or a stage's limits.
inline constexpr int kMaxDowntimesPerMachine = 2'000;
inline constexpr int kMaxSteps = 200'000;  // Of a schedule, so also its batches.
inline constexpr int kMaxStepsPerJob = 1'000;
inline constexpr int kMaxQueueLimitsPerJob = 1'000;
inline constexpr int kMaxQueueLimits = 200'000;
inline constexpr int kMaxMachineTimes = 500'000;
inline constexpr int kMaxIdBytes = 256;  // Of any id or family.
inline constexpr int kMaxCompletedBatches = 1'000'000'000;
inline constexpr int kMaxThreads = 64;
inline constexpr int kMaxPopulationSize = 1'000;

// A member of the paper's algorithms holds a key for each job and machine. A population above the
// published one may have only so many keys, so that admission by jobs still bounds the memory.
inline constexpr int kPaperPopulationSize = 160;
inline constexpr int kMaxPaperKeys = 500'000;

// No time, wear factor or weighted term of any schedule may be able to pass this. It leaves the
// algorithms room to add such numbers up without overflow.
inline constexpr double kMaxTime = 1e300;

}  // namespace fabsched
