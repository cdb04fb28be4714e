#include "client/output/lanes.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"

namespace fabsched::client {
namespace {

std::vector<Lane> EmptyLanes(const v1::Problem& problem) {
  std::vector<Lane> lanes;
  for (int number = 1; number <= problem.stages_size(); ++number) {
    const v1::Stage& stage = problem.stages(number - 1);
    for (const v1::Machine& machine : stage.machines()) {
      lanes.push_back({number, machine.id(), &machine});
    }
    for (int machine = 1; machine <= stage.machine_count(); ++machine) {
      lanes.push_back({number, absl::StrCat("S", number, "-M", machine)});
    }
  }
  return lanes;
}

int MinSize(const v1::Stage& stage, absl::string_view family) {
  for (const v1::FamilyLimit& limit : stage.family_limits()) {
    if (limit.min_size() > 0 && limit.family() == family) return limit.min_size();
  }
  return stage.min_size();
}

Load LoadOf(const v1::Stage& stage, const v1::Batch& batch, const v1::Operation& operation,
            const Journeys& journeys) {
  Load load = {.operation = &operation};
  for (const std::string& id : batch.job_ids()) {
    const Journey& journey = journeys[id];
    const Visit& visit = journey.At(operation);
    load.members.push_back({&journey, &visit});
    load.size += journey.job->size();
    load.pinned |= visit.pinned;
  }
  if (!load.members.empty()) load.min_size = MinSize(stage, load.members.front().visit->family);
  return load;
}

}  // namespace

Lanes::Lanes(const v1::Problem& problem, const v1::Schedule& schedule, const Journeys& journeys)
    : lanes_(EmptyLanes(problem)) {
  std::map<std::pair<int, std::string_view>, Lane*> index;
  for (Lane& lane : lanes_) index[{lane.stage, lane.id}] = &lane;
  for (const v1::Batch& batch : schedule.batches()) {
    for (const v1::Operation& operation : batch.operations()) {
      const auto found = index.find({operation.stage(), operation.machine_id()});
      if (found == index.end()) continue;
      found->second->loads.push_back(
          LoadOf(problem.stages(operation.stage() - 1), batch, operation, journeys));
    }
  }
  for (Lane& lane : lanes_) {
    std::ranges::sort(lane.loads, {}, [](const Load& load) { return load.operation->position(); });
    for (const Load& load : lane.loads) loads_[load.operation] = &load;
  }
}

const Load& Lanes::operator[](const v1::Operation& operation) const {
  static const Load none;
  const auto found = loads_.find(&operation);
  return found != loads_.end() ? *found->second : none;
}

}  // namespace fabsched::client
