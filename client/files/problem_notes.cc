#include "client/files/problem_notes.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "client/files/shift_gaps.h"
#include "client/files/unicode.h"
#include "client/text/printable.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

std::vector<absl::string_view> FamiliesOf(const v1::Problem& problem) {
  std::vector<absl::string_view> families;
  for (const v1::Job& job : problem.jobs()) {
    families.emplace_back(job.family());
    for (const v1::Step& step : job.steps()) families.emplace_back(step.family());
  }
  for (const v1::Stage& stage : problem.stages()) {
    for (const v1::Machine& machine : stage.machines()) {
      families.insert(families.end(), machine.families().begin(), machine.families().end());
      families.emplace_back(machine.last_family());
    }
    for (const v1::Setup& setup : stage.setups()) {
      families.insert(families.end(), {setup.from_family(), setup.to_family()});
    }
    for (const v1::FamilyLimit& limit : stage.family_limits())
      families.emplace_back(limit.family());
  }
  return families;
}

// Names are compared exactly, so a slip in one would silently cost whole batches.
void NoteLookalikeFamilies(const ProblemFile& file, Notes& notes) {
  std::map<std::string, absl::string_view> first_spelling;
  for (const absl::string_view family : FamiliesOf(file.problem)) {
    const std::string folded = Folded(absl::StripSuffix(Trimmed(family), "."));
    const absl::string_view first = first_spelling.try_emplace(folded, family).first->second;
    if (first == family) continue;
    notes.push_back(absl::StrCat(file.name, ": the families ", Quoted(first), " and ",
                                 Quoted(family), " look alike, but will not share a batch"));
    return;
  }
}

double LongestStep(const v1::Problem& problem) {
  double longest = 0;
  for (const v1::Job& job : problem.jobs()) {
    for (const double time : job.stage_times()) longest = std::max(longest, time);
    for (const v1::Step& step : job.steps()) longest = std::max(longest, step.time());
  }
  return longest;
}

// On a clock such as Unix time, one blank release starts the plan decades early. Measured from
// there, any schedule is within a hair of the best.
void NoteBlankReleases(const ProblemFile& file, Notes& notes) {
  constexpr double kAges = 1000;  // In longest steps.
  const v1::Problem& problem = file.problem;
  if (problem.current_time() > 0 || problem.stages().empty()) return;
  const auto& machines = problem.stages(0).machines();
  const auto is_busy = [](const v1::Machine& machine) { return machine.available_time() > 0; };
  if (!machines.empty() && std::ranges::all_of(machines, is_busy)) return;

  std::set<std::string> started;
  for (const v1::StartedBatch& batch : problem.started_batches()) {
    started.insert(batch.job_ids().begin(), batch.job_ids().end());
  }
  std::vector<std::string> blank;
  double next = std::numeric_limits<double>::infinity();
  for (const v1::Job& job : problem.jobs()) {
    if (job.size() == 0) continue;  // It will be skipped or refused.
    if (job.release_time() > 0) next = std::min(next, job.release_time());
    if (job.release_time() == 0 && !started.contains(job.id())) blank.push_back(Quoted(job.id()));
  }
  if (blank.empty() || std::isinf(next) || next <= kAges * LongestStep(problem)) return;
  notes.push_back(absl::StrFormat(
      "%s: %s %s no release time, and no other job is released before %.15g. The plan therefore "
      "starts at 0, and its gap says little. Give the present time, as in --now %.15g",
      file.name, Listed(blank), blank.size() > 1 ? "have" : "has", next, next));
}

void NoteMissingDueTimes(const ProblemFile& file, Notes& notes) {
  const v1::Objective& objective = file.problem.objective();
  const auto& jobs = file.problem.jobs();
  if (objective.tardiness() + objective.late_jobs() > 0 && !jobs.empty() &&
      std::ranges::none_of(jobs, &v1::Job::has_due_time)) {
    notes.push_back(
        absl::StrCat(file.name, ": the objective counts lateness, but no job has a due_time"));
  }
}

// Calendars are listed only so far ahead, and the search takes the time after that for free.
void NoteJobsThatFitNoGap(const ProblemFile& file, Notes& notes) {
  std::vector<std::string> ids = JobsThatFitNoGap(file.problem);
  if (ids.empty()) return;
  std::ranges::transform(ids, ids.begin(), Quoted);
  notes.push_back(absl::StrCat(
      file.name, ": ", Listed(ids), ids.size() > 1 ? " have" : " has",
      " a step that fits no gap between the downtimes of its machines, so it is planned after the "
      "last one listed. Check its time, or take out a downtime that it may run through"));
}

}  // namespace

void NoteLikelySlips(const ProblemFile& file, Notes& notes) {
  NoteLookalikeFamilies(file, notes);
  NoteBlankReleases(file, notes);
  NoteMissingDueTimes(file, notes);
  NoteJobsThatFitNoGap(file, notes);
}

}  // namespace fabsched::client
