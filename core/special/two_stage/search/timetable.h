#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/special/line_plan.h"
#include "core/special/two_stage/search/search_space.h"

namespace fabsched::special::two_stage {

struct Place {
  bool operator==(const Place&) const = default;

  int machine = 0;
  int index = 0;  // In the machine's sequence, from 0.
};

// Consecutive batches of a machine; perhaps none.
struct Run {
  Place place;
  int length = 0;
};

// Where and when the batches run, during an anneal. It is edited in trials: some edits, Retime, and
// then Commit or Rollback. A trial works out only the durations that it changed, retimes only the
// machines that can feel them, and allocates nothing once its buffers have grown.
class Timetable {
 public:
  // What a machine's sequence comes to.
  struct Totals {
    double end = 0;         // Of its last batch; when the machine is free, if it has none.
    double load = 0;        // The sum of its durations.
    int critical_from = 0;  // From this index on it never waits, so every delay moves its end.
  };

  struct Edit {
    int stage;
    int batch;
    Place place;
    int position;
    double duration;
  };

  Timetable(const SearchSpace& space, const LinePlan& plan);

  int stage_count() const { return stage_count_; }
  int machine_count(int stage) const { return static_cast<int>(stages_[stage].queues.size()); }
  std::span<const int> sequence(int stage, int machine) const {
    const MachineQueue& queue = stages_[stage].queues[machine];
    return {queue.batches.data(), static_cast<size_t>(queue.length)};
  }
  std::span<const int> batches(int stage, Run run) const {
    return sequence(stage, run.place.machine).subspan(run.place.index, run.length);
  }
  int length(int stage, int machine) const { return stages_[stage].queues[machine].length; }
  const Totals& totals(int stage, int machine) const {
    return stages_[stage].queues[machine].totals;
  }
  Place place(int stage, int batch) const { return stages_[stage].operations[batch].place; }
  int position(int stage, int batch) const { return stages_[stage].operations[batch].position; }
  double duration(int stage, int batch) const { return stages_[stage].operations[batch].duration; }
  double ready(int stage, int batch) const { return stages_[stage].ready[batch]; }
  const Profile& profile(int batch) const { return profiles_[batch]; }

  // Where in the machine's sequence a batch starts closest in time to this one. It is only a guess,
  // since a rollback leaves the starts of its trial.
  int IndexBeside(int stage, int batch, int machine) const;

  // Edits. A new batch gets its profile from Define, and then a place at each stage.
  void Define(int batch, const Profile& profile);
  void Reprofile(int batch, const Profile& profile);
  void Swap(int stage, int first, int second);
  void Insert(int stage, int batch, Place place);
  void Remove(int stage, int batch);
  void Move(int stage, int batch, Place place);
  void SwapRuns(int stage, Run first, Run second);  // On different machines.

  // The operations that this trial has changed, with what they were before.
  std::span<const Edit> edits() const { return edits_; }

  void Retime();
  void Commit();
  void Rollback();

 private:
  struct OperationState {
    Place place;
    int position = 0;  // The one that `duration` is for; 0 if it is out of date.
    double duration = 0;
  };

  struct MachineQueue {
    std::vector<int> batches;  // Only grows: `length` of them are in use.
    int length = 0;
    int first_position = 1;
    double available = 0;
    Totals totals;
    // As they were before this trial.
    int committed_length = 0;
    Totals committed_totals;
    bool edited = false;
  };

  struct StageState {
    std::vector<MachineQueue> queues;
    std::vector<OperationState> operations;  // By batch.
    std::vector<double> ready;               // By batch.
    std::vector<double> starts;              // By batch.
    std::vector<int> edited_queues;
  };

  struct ProfileEdit {
    int batch;
    Profile profile;
  };

  MachineQueue& EditQueue(int stage, int machine);
  void Resize(int stage, int machine, int length);
  void Record(int stage, int batch);
  void Put(int stage, int batch, Place place);
  void Overwrite(int stage, Place place, std::span<const int> batches);
  void SetProfile(int batch, const Profile& profile);
  template <bool kFeedsNextStage>
  void RetimeQueue(int stage, MachineQueue& queue);
  bool FirstStageFeedsChanges() const {
    return stage_count_ == 2 && !stages_[0].edited_queues.empty();
  }

  const SearchSpace& space_;
  const int stage_count_;
  std::array<StageState, kMaxKeptStages> stages_;
  std::vector<Profile> profiles_;
  std::array<std::vector<int>, 2> tails_;  // For SwapRuns.
  std::vector<Edit> edits_;
  std::vector<ProfileEdit> profile_edits_;
};

}  // namespace fabsched::special::two_stage
