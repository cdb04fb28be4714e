// Tells totals from jobs by their sums, so that their language does not matter.
#pragma once

#include <string>
#include <vector>

namespace fabsched::client {

struct RowFacts {
  std::string id;
  std::string shape;  // Of the id: 9 for digits, a for a letter, w for a word.
  std::string family;
  bool says_total = false;
  bool is_step = false;         // It names a step or a stage, so only a label can make it a total.
  int count = 0;                // The 2 of "Oxide (2)".
  std::vector<double> amounts;  // Its times and its size; 0 where it has none.
};

// An entry for each row.
struct Totals {
  std::vector<bool> sure;
  std::vector<bool> doubtful;
};

// A total sums the jobs of a group, which it follows or heads, or all jobs, from anywhere. Groups
// may nest. Since a lot can equal a sum by chance, a total must also look unlike its jobs; and
// unless its label gives it away, the totals must between them cover the whole table.
Totals FindTotals(const std::vector<RowFacts>& rows);

}  // namespace fabsched::client
