#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "core/special/two_stage/bound/columns/gradient_master.h"
#include "core/special/two_stage/bound/columns/relaxation.h"
#include "core/special/two_stage/bound/columns/simplex_master.h"

namespace fabsched::special::two_stage {

// The relaxation restricted to the columns found so far. It is solved roughly, by gradient steps,
// until it is told to use the simplex.
class ColumnPool {
 public:
  struct Member {
    int index;  // Holds until the next call of Trim.
    const Column* column;
    double value;
  };

  // See GradientMaster for the pace.
  ColumnPool(const Relaxation& relaxation, Prices start, double price_pace);

  // False if it was there already.
  bool Add(const Column& column, double guess = 0);

  // Drops the least promising columns of a solved program if there are too many.
  void Trim();

  void UseSimplex();

  // Limits the use of a column from now on. Only with the simplex.
  void SetRange(int index, double least, double most);

  // Takes its work from `budget`, in units of about a nanosecond.
  Master::State Solve(int64_t& budget);

  // Of the last solution. Its makespan is not a bound.
  double makespan() const { return master_->Value(0) * relaxation_.known_bound(); }
  const Prices& prices() const { return prices_; }
  std::vector<Member> Members() const;
  std::vector<TypeList> BatchesInUse() const;

 private:
  using Columns = std::map<Column, Entries>;

  void AddStandingColumns();

  const Relaxation& relaxation_;
  std::optional<GradientMaster> gradient_;
  std::optional<SimplexMaster> simplex_;
  Master* master_;        // One of those two.
  int first_member_ = 0;  // In the master, after the standing columns.
  Columns columns_;
  std::vector<Columns::const_iterator> members_;
  Prices prices_;
};

}  // namespace fabsched::special::two_stage
