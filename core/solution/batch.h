// A batch at one stage, as a Solution holds it. Its parts change at different times, so each is
// journalled on its own.
#pragma once

#include <iterator>

#include "core/model/batch_rules.h"
#include "core/solution/journal.h"

namespace fabsched {

using BatchId = int;
inline constexpr BatchId kNoBatch = -1;

// What edits decide. A machine's batches form a ring with a head, which stands for its past.
struct BatchLinks {
  bool is_placed() const { return head != kNoBatch; }

  BatchId head = kNoBatch;
  BatchId previous = kNoBatch;
  BatchId next = kNoBatch;
  BatchId twin = kNoBatch;  // Where batches keep their members: this one at the other stage.
  int stage = 0;
  int machine = 0;  // Among those of the stage, if it is placed.
  int first_step = kNoStep;
  int step_count = 0;
  bool asks_cleaning = false;
  bool is_pinned = false;
  bool is_sealed = false;  // It keeps its members, being pinned or started.
};

// What follows from a batch's steps and its machine.
struct BatchSummary {
  BatchLoad load;
  double floor = 0;              // The first start that its releases and its size allow.
  double latest_start = kNever;  // A later one misses a limit that holding cannot keep.
  // Of the jobs that end here.
  double weight = 0;
  double weighted_release = 0;
  double first_due = kNever;  // Of their due times and deadlines.
  bool has_earlier_steps = false;
  bool has_later_steps = false;
  bool ends_limits = false;  // Those between two steps.
  bool starts_limits = false;
};

// What follows from that and from the batches before it on its machine.
struct BatchRun {
  double preparation = 0;
  double duration = 0;
  double cost = 0;  // Of its set-up and its machine time.
  double load = 0;
  int wear = 0;
};

struct BatchTimes {
  double start = 0;
  double end = 0;
  double hold = -kNever;  // A limit keeps it from ending sooner. Set only while that binds.
  // Its jobs' shares of the terms.
  double overrun = 0;
  double cost = 0;
  double flow_time = 0;
  double stress = 0;
  // A downtime has put off this start, or one that led to it. The times then no longer show which
  // of the batches that it waits for it depends on.
  bool follows_downtime = false;
};

// A batch's steps form a list.
struct StepLinks {
  BatchId batch = kNoBatch;
  int previous = kNoStep;
  int next = kNoStep;
  bool is_parked = false;
  bool is_moved = false;  // From where the previous plan has it.
};

class StepRange {
 public:
  class Iterator {
   public:
    using value_type = int;
    using difference_type = int;

    Iterator() = default;
    Iterator(const Journalled<StepLinks>* links, int step) : links_(links), step_(step) {}

    int operator*() const { return step_; }
    Iterator& operator++() {
      step_ = (*links_)[step_].next;
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t) const { return step_ == kNoStep; }

   private:
    const Journalled<StepLinks>* links_ = nullptr;
    int step_ = kNoStep;
  };

  StepRange(const Journalled<StepLinks>& links, int first) : begin_(&links, first) {}

  Iterator begin() const { return begin_; }
  static std::default_sentinel_t end() { return {}; }

  // A copy, which edits leave alone.
  StepList ToList() const {
    StepList list;
    for (const int step : *this) list.push_back(step);
    return list;
  }

 private:
  Iterator begin_;
};

}  // namespace fabsched
