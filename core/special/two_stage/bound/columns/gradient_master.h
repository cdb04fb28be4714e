#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/special/two_stage/bound/columns/master.h"

namespace fabsched::special::two_stage {

// Moves towards the optimum by a fixed number of primal-dual gradient steps, with Halpern's anchor
// and reflection. A step is two passes over the entries, so it scales where the simplex does not.
// Its prices also move smoothly, where those of a degenerate basis would leap.
class GradientMaster final : public Master {
 public:
  // `price_pace` is how fast the prices move at first, beside the values: about 1 for good prices.
  GradientMaster(std::span<const Row> rows, const Prices& start, double price_pace);

  void AddColumn(const Entries& entries, double cost, double guess) override;
  void RemoveColumns(std::span<const int> rising_columns) override;
  State Solve(int64_t& budget) override;
  Prices prices() const override;
  double Value(int column) const override { return columns_[column].value.result; }
  bool IsInUse(int column) const override { return Value(column) > 0; }

 private:
  // A column's value or a row's price.
  struct Variable {
    void Restart() { anchor = point = result; }

    // Takes the result of a step, and returns its reflection.
    double Accept(double next, double anchor_share) {
      result = next;
      const double reflection = 2 * next - point;
      point = reflection + anchor_share * (anchor - reflection);
      return reflection;
    }

    double result = 0;
    double point = 0;
    double anchor = 0;
    double step = 0;
  };

  struct Held {
    int end = 0;  // Of its entries.
    double cost = 0;
    Variable value;
  };

  void Restart();
  void Iterate();
  void SolveForMakespan();

  std::span<const Row> rows_;
  std::vector<Variable> prices_;
  std::vector<Held> columns_;
  Entries entries_;
  std::vector<double> activity_;  // By row.
  std::vector<double> next_prices_;
  double price_pace_;   // Lengthens the steps of the prices, and shortens those of the values.
  int iterations_ = 0;  // Since the restart.
};

}  // namespace fabsched::special::two_stage
