#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "client/files/cell_reader.h"
#include "client/files/job_table.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Reads the values in a table's rows, and collects their faults, each with its place. A fault is
// an InvalidArgument if it is the row's own, and a FailedPrecondition if it casts doubt on the
// whole file, as a number with two readings does.
class RowReader {
 public:
  RowReader(const JobTable& table, const v1::Problem& shop, CellReader& cells);

  const JobTable& table() const { return table_; }
  const v1::Problem& shop() const { return shop_; }

  // These give nothing for an empty cell.
  std::string Text(const CsvRow& row, JobField field);
  std::optional<double> Number(const CsvRow& row, JobField field);

  // The stage that a row names, from 1; 0 after a fault.
  int Stage(const CsvRow& row);

  // The step at a stage, from its stageN_ columns or, in a table of steps, from the whole row.
  v1::Step Step(const CsvRow& row, int stage);

  // Reads a cell only to find its faults.
  void Try(const CsvRow& row, JobField field);

  // Whether the row has no more cells than the header. It is a fault if it has.
  bool FitsHeader(const CsvRow& row);
  void Require(const CsvRow& row, JobField field);
  void Fault(const CsvRow& row, JobField field, const absl::Status& cause);

  std::vector<absl::Status> TakeFaults() { return std::exchange(faults_, {}); }

 private:
  std::vector<std::string> Machines(const CsvRow& row, JobField field, int stage);

  const JobTable& table_;
  const v1::Problem& shop_;
  CellReader& cells_;
  std::vector<std::set<std::string>> machines_;  // The ids at each stage.
  std::vector<absl::Status> faults_;
};

}  // namespace fabsched::client
