#include "core/check/violations/roster.h"

#include <algorithm>
#include <string>
#include <utility>

namespace fabsched {

Roster::Roster(const Instance& instance, const IdIndex& ids, const SkippedJobs& skipped,
               const BatchFlagger& flagger)
    : instance_(instance),
      ids_(ids),
      skipped_(skipped),
      flagger_(flagger),
      batch_of_(instance.steps.size()),
      last_batch_of_(instance.jobs.size()) {}

StepList Roster::Claim(int index, const Batch& batch, std::optional<int> stage) {
  StepList steps;
  for (size_t entry = 0; entry < batch.job_ids.size(); ++entry) {
    const std::string& id = batch.job_ids[entry];
    const auto flag = [&](const auto&... pieces) { flagger_.Flag(index, {id}, pieces...); };
    const std::optional<int> job = ids_.FindJob(id);
    if (!job) {
      if (!skipped_.Has(id)) flag("holds job ", Quote(id), ", which is not in the problem");
      continue;
    }
    const int at = stage.value_or(instance_.steps[instance_.routes[*job].first_step].stage);
    const absl::string_view step_id = StepIdOf(batch, entry);
    const std::optional<int> step = ids_.FindStep(*job, at, step_id);
    if (!step) {
      const bool has_ids = !instance_.step_ids[instance_.routes[*job].last_step].empty();
      flag("holds job ", Quote(id), ", which has no step ",
           !step_id.empty() ? Quote(step_id) + " "
           : has_ids        ? "without an id "
                            : "",
           "to do at stage ", at + 1);
    } else if (batch_of_[*step] == index) {
      flag("lists ", flagger_.NameStep(*step), " more than once");
    } else if (batch_of_[*step]) {
      flag("holds ", flagger_.NameStep(*step), ", which is already in ",
           flagger_.NumberBatch(*batch_of_[*step]));
    } else {
      if (std::exchange(last_batch_of_[*job], index) == index) {
        flag("holds two steps of job ", Quote(id), ", which must run one after the other");
      }
      batch_of_[*step] = index;
      steps.push_back(*step);
    }
  }
  return steps;
}

void Roster::CheckStartedMembers(int index, const StepList& steps) const {
  for (const int step : steps) {
    const int job = instance_.steps[step].job;
    const std::optional<int> started = ids_.StartedBatchOf(job);
    if (!started) continue;
    const JobList& expected = instance_.started_batches[*started];
    const auto is_here = [&](int member) { return last_batch_of_[member] == index; };
    if (expected.size() != steps.size() || !std::ranges::all_of(expected, is_here)) {
      flagger_.FlagSteps(index, steps, "changes the members of started_batches[", *started,
                         "], which holds job ", Quote(instance_.job_ids[job]),
                         "; a started batch keeps exactly its jobs");
    }
    return;
  }
}

void Roster::CheckNoStepIsMissing(ViolationList& violations) const {
  std::vector<StepList> missing(instance_.stage_count);  // By stage.
  for (int step = 0; step < instance_.step_count(); ++step) {
    const StepData& data = instance_.steps[step];
    if (batch_of_[step] || (!instance_.rebatching && !data.is_first)) continue;
    missing[instance_.rebatching ? data.stage : 0].push_back(step);
  }
  for (int stage = 0; stage < instance_.stage_count; ++stage) {
    if (missing[stage].empty()) continue;
    const std::vector<std::string> ids = flagger_.IdsOf(missing[stage]);
    std::string text = absl::StrCat("no batch holds ", NameJobs(ids));
    if (instance_.rebatching) absl::StrAppend(&text, " at stage ", stage + 1);
    if (const int first = missing[stage][0]; !instance_.step_ids[first].empty()) {
      absl::StrAppend(&text, ": ", flagger_.NameStep(first), " is missing");
    }
    violations.Add(std::nullopt, ids, text);
  }
}

}  // namespace fabsched
