#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/evolve/task_board.h"
#include "core/model/instance.h"
#include "core/special/generations/partners.h"

namespace fabsched::special {

// Fills a table with the jobs that are most alike in times, rate and release, a part at a time.
class LikenessRanker final : public Task {
 public:
  // `horizon` is the makespan of any fair schedule.
  LikenessRanker(const Instance& instance, double horizon);

  void Continue() override;
  double part_left() const override { return next_ < std::ssize(line_) ? 1 : 0; }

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
  int next_ = 0;
  PartnerTable table_;
};

}  // namespace fabsched::special
