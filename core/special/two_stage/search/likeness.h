#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

#include "core/special/plain_instance.h"
#include "core/special/two_stage/search/partners.h"

namespace fabsched::special::two_stage {

// Fills a table with the jobs that are most alike in times, rate and release, a part at a time.
// Thread-safe.
class LikenessRanker {
 public:
  // `horizon` is the makespan of any fair schedule.
  LikenessRanker(const PlainInstance& instance, double horizon);

  // Fills some rows, unless other threads have taken the last. Says whether the table is whole.
  bool Continue();

  const PartnerTable& table() const { return table_; }

 private:
  static constexpr int kAxes = 4;

  struct Point {
    int job;
    int family;
    std::array<float, kAxes> at;
  };

  void FillRow(int index, std::span<uint16_t> row) const;

  // By family, then along the widest axis, so that a job's nearest are not far from it.
  std::vector<Point> line_;
  std::atomic<int> taken_rows_ = 0;
  std::atomic<int> filled_rows_ = 0;
  PartnerTable table_;
};

}  // namespace fabsched::special::two_stage
