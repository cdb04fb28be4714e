#pragma once

#include <cstdint>
#include <vector>

#include "core/solution/solution.h"

namespace fabsched {

// Tells most bad trials from the rest before they are settled.
//
// On a busy floor a delay ripples through many batches, and shows in the cost only where jobs end.
// The preview times just the batches that were edited. It prices the ripple beyond them by each
// batch's pull: what a unit of its delay costs it, and all the batches that wait for it. That is a
// guess, so it may refuse a trial that would have paid, but never lets a wrong price through.
class Preview {
 public:
  // Works out the pulls of a solution with no floating step. They stay near enough for a few
  // sweeps. A cost's slope is taken over `span` of time, so that a jump in it counts too.
  void Refresh(const Solution& solution, double span);

  // As Solution::Settle, but also false if the trial looks too dear for the allowance.
  bool Settle(Solution& solution, const Patience& patience);

  const Terms& pull(int step) const { return pulls_[step]; }  // Of its batch.

 private:
  // How a batch would run. It counts only if it bears the number of this preview.
  struct Note {
    uint64_t preview = 0;
    bool awaits_timing = false;
    double start = 0;
    double end = 0;
    double price = 0;
  };

  double GuessRise();
  Note& NoteOf(BatchId id);
  double EndOf(BatchId id);
  double FindStart(BatchId id);
  void Time(BatchId id);
  void PassOn(BatchId id, double old_ready, double ready);

  std::vector<Terms> pulls_;  // By step, since batches come and go.
  std::vector<Note> notes_;   // By batch.
  uint64_t preview_ = 0;

  // Of the preview under way.
  Solution* solution_ = nullptr;
  Prices prices_;
  double rise_ = 0;
};

}  // namespace fabsched
