#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/files/cell_reader.h"
#include "client/files/job_table.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Turns rows into jobs, and collects the faults of all of them.
class JobReader {
 public:
  JobReader(const JobTable& table, const v1::Problem& shop, CellReader& cells);

  v1::Job Read(const CsvRow& row, double default_release);

  // The faults so far.
  absl::Status status() const;

  // Reads one column on trial. It forgets all faults, and returns the column's first.
  absl::Status FirstFault(JobField field);

 private:
  void ReadRoute(const CsvRow& row, v1::Job& job);
  v1::Step ReadStep(const CsvRow& row, int stage);
  void CheckStageExists(const CsvRow& row, JobField field);

  // These give nothing for a blank cell.
  std::string Text(const CsvRow& row, JobField field);
  std::optional<double> Number(const CsvRow& row, JobField field);
  std::vector<std::string> Machines(const CsvRow& row, JobField field);

  void Require(const CsvRow& row, JobField field);
  void Fault(const CsvRow& row, JobField field, absl::string_view cause);
  void Fault(const CsvRow& row, size_t column, absl::string_view cause);

  const JobTable& table_;
  CellReader& cells_;
  bool rebatching_;
  std::vector<std::set<std::string>> machines_;  // The ids at each stage.
  std::vector<std::string> faults_;
  int64_t unlisted_faults_ = 0;
};

}  // namespace fabsched::client
