#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/special/two_stage/bound/columns/master.h"

class ClpSimplex;

namespace fabsched::special::two_stage {

// Solves to the optimum with Clp's primal simplex. Threads may each run their own. Helgrind sees
// them race on one counter in CoinFactorization, which serves only its debugging checks.
class SimplexMaster final : public Master {
 public:
  explicit SimplexMaster(std::span<const Row> rows);
  ~SimplexMaster() override;

  void AddColumn(const Entries& entries, double cost, double guess) override;
  void RemoveColumns(std::span<const int> rising_columns) override;
  State Solve(int64_t& budget) override;
  Prices prices() const override;
  double Value(int column) const override;
  bool IsInUse(int column) const override;

  // For a column of the last solution.
  void SetRange(int column, double least, double most);

 private:
  void Flush();

  std::span<const Row> rows_;
  std::unique_ptr<ClpSimplex> model_;
  int64_t iterations_ = 0;  // Since it was last solved.

  // New columns wait here, since Clp copies its matrix for each addition.
  std::vector<int> starts_ = {0};
  std::vector<int> indexes_;
  std::vector<double> values_;
  std::vector<double> costs_;
};

}  // namespace fabsched::special::two_stage
