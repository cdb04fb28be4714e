#pragma once

#include <map>
#include <vector>

#include "core/model/random.h"
#include "core/special/plain_instance.h"
#include "core/special/two_stage/bound/columns/column_pool.h"
#include "core/special/two_stage/bound/columns/job_types.h"

namespace fabsched::special::two_stage {

// Rounds the solutions of the linear program into batches, one fraction at a time, so that the
// program can make up for each rounding.
class Dive {
 public:
  Dive(const PlainInstance& instance, const JobTypes& types);

  // Fixes what the solved pool uses whole, and rounds one fraction up. False if there was none.
  bool Deepen(ColumnPool& pool);

  // Frees the pool's columns for another dive, which will choose differently.
  void Restart(ColumnPool& pool);

  // By type, the jobs that are in no batch yet.
  const std::vector<int>& counts() const { return counts_; }

  // Disjoint batches of free jobs.
  const std::vector<JobList>& batches() const { return batches_; }

 private:
  int TimesFixed(const Column& column) const;
  double Appeal(const ColumnPool::Member& member, const Prices& prices);
  TypeList WantedPart(const TypeList& batch) const;
  void Fix(ColumnPool::Member& member, ColumnPool& pool);
  void ReplaceUnwanted(const std::vector<ColumnPool::Member>& members, ColumnPool& pool) const;

  const PlainInstance& instance_;
  const JobTypes& types_;
  Random random_ = Random(0);
  std::vector<int> counts_;
  std::map<Column, int> fixed_;
  std::vector<JobList> batches_;
};

}  // namespace fabsched::special::two_stage
