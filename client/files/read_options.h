// What the command line says about a problem, beside the file that holds it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/time/time.h"
#include "client/files/date_reader.h"
#include "client/files/job_field.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// The machines for a file that holds only jobs: either `path` or the other two.
struct ShopOptions {
  std::string path;             // A Problem without jobs.
  std::vector<int> machines;    // One count for each stage.
  std::vector<int> capacities;  // One for each stage, or one for all.
};

struct ClockOptions {
  std::string now;  // A number, a time of day, a date or "now"; empty if not given.
  std::optional<absl::Duration> unit;
  std::optional<absl::TimeZone> zone;  // The computer's if unset.
  std::optional<DateOrder> date_order;
};

// The title of each field's column, or its number as in "#4". An empty title means no column.
using ColumnChoices = std::map<JobField, std::string>;

struct ReadOptions {
  ShopOptions shop;
  std::optional<v1::Objective> objective;  // Replaces the file's.
  bool rebatching = false;
  bool skip_bad_jobs = false;
  ClockOptions clock;
  ColumnChoices columns;
  std::optional<char> decimal_mark;
  std::string encoding;  // Empty to detect it.
  std::string sheet;     // Its name or number; empty for the first that has jobs.
};

}  // namespace fabsched::client
