// The checks that many fields share, and the wording of a fault.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "core/check/fault_list.h"
#include "core/check/field_path.h"
#include "core/model/problem.h"
#include "core/model/wording.h"

namespace fabsched {

using IndexOfId = absl::flat_hash_map<absl::string_view, int>;

// A field below a place, such as `size`, `families[2]`, `steps[1].time` or
// `steps[1].machine_times[0].time`.
struct Field {
  const char* name;
  int index = -1;
  const char* member = nullptr;
  int member_index = -1;
  const char* leaf = nullptr;
};

// Text from the caller, which is quoted only if the fault is shown.
struct CallerText {
  absl::string_view text;
};

std::string FaultPiece(Field piece);
inline std::string FaultPiece(CallerText piece) { return Quote(piece.text); }
inline std::string FaultPiece(const FieldPath& piece) { return piece.ToString(); }
inline std::string FaultPiece(double piece) { return Decimal(piece); }
std::string FaultPiece(const auto& piece) { return absl::StrCat(piece); }

inline FieldPath PathOfStage(const Problem& problem, int stage) {
  return {.list = "stages", .index = stage, .id = problem.stages[stage].id};
}

inline FieldPath PathOfMachine(const Problem& problem, int stage, int machine) {
  return {.list = "machines",
          .index = machine,
          .id = problem.stages[stage].machines[machine].id,
          .stage = stage};
}

inline FieldPath PathOfJob(const Problem& problem, int job) {
  return {.list = "jobs", .index = job, .id = problem.jobs[job].id};
}

// Where the job states the time of the step with this index.
inline Field TimeField(const Job& job, int step) {
  return job.steps.empty() ? Field{"stage_times", step} : Field{"steps", step, "time"};
}

// Checks the fields of one place in the input, such as a job.
class FieldChecker {
 public:
  FieldChecker(FaultList& faults, const FieldPath& path) : faults_(faults), path_(path) {}

  // For a field of the problem itself.
  FieldChecker(FaultList& faults, const char* name)
      : FieldChecker(faults, {.list = name, .index = -1}) {}

  // Whether nothing has been refused here.
  bool sound() const { return sound_; }

  void Refuse(const auto&... pieces) {
    sound_ = false;
    faults_.Add([&] { return (Heading() + ... + FaultPiece(pieces)); });
  }

  // Finite, and 0 or more.
  void CheckNumber(Field field, double value);

  // The same, and below kMaxTime.
  void CheckTime(Field field, double value);
  void CheckWeight(Field field, double value);

  // A time that may lie before the clock's zero.
  void CheckMoment(Field field, double value);

  // 0 stands for what `zero_means` says.
  void CheckCount(Field field, int value, const char* zero_means);

  void CheckLength(Field field, absl::string_view text);

  // Returns whether the list is short enough to be read.
  bool CheckEntries(Field list, size_t entries, int most);

  void CheckId(absl::string_view id, IndexOfId& seen);

 private:
  std::string Heading() const;

  FaultList& faults_;
  FieldPath path_;
  bool sound_ = true;
};

}  // namespace fabsched
