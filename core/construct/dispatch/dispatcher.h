#pragma once

#include <functional>
#include <optional>
#include <queue>
#include <vector>

#include "core/construct/dispatch/backlog.h"
#include "core/construct/dispatch/batch_choice.h"
#include "core/construct/dispatch/booker.h"

namespace fabsched {

// Places all that floats, around what is placed. Whenever a machine falls free it chooses a batch
// from the legs that wait for it, and those are booked whole.
class Dispatcher {
 public:
  // The solution must outlive it. No floating step may come before a placed one of its job, other
  // than a pin.
  Dispatcher(Solution& solution, const DispatchRule& rule);

  // Does a small piece of the work. False if there was none left.
  bool Advance();
  // The same, for the first part of the work: the steps that pins wait for.
  bool ServePins();

 private:
  struct Turn {
    auto operator<=>(const Turn&) const = default;

    double time;
    BatchId head;
  };

  void ServePin();
  void Begin();
  void Admit(int leg);
  void CountSizes(const Leg& leg, int sign);
  void GiveTurn(BatchId head, double time);
  void TakeTurn(BatchId head, double turn);
  int BestMachine(const Vacancy& vacancy, const BatchChoice& choice, double queue_time) const;

  Solution& solution_;
  const Instance& instance_;
  const DispatchRule rule_;
  Booker booker_;
  std::vector<int> pins_;  // Still to be served, the last first.
  std::vector<Leg> legs_;
  std::optional<Urgency> urgency_;
  std::optional<Backlog> backlog_;
  std::vector<double> advance_;  // By stage: how long before their time its machines choose.
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns_;
  std::vector<double> turn_times_;  // By head. Any other of its turns is void.
  std::vector<FreeMachines> idle_;  // By stage: those that wait for more to choose from.
  std::vector<std::vector<int64_t>> size_left_;  // See Vacancy.
  int64_t deferrals_left_ = 0;
};

}  // namespace fabsched
