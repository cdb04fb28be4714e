// Exports often spread one value over two columns: a date and its time, or a number and its unit.
#pragma once

#include <cstddef>
#include <optional>

#include "client/files/job_table.h"

namespace fabsched::client {

// Appends each cell of column `from` to that of column `into`, if that is not empty.
void MergeColumns(size_t into, size_t from, JobTable& table);

// If one of the two has only dates and the other only times of day, merges them, and returns the
// one that now has both.
std::optional<size_t> MergeDateAndTime(size_t left, size_t right, JobTable& table);

// Applies the units in the next column, if its title and cells show that it holds this one's.
void MergeUnits(JobColumn& column, JobTable& table);

}  // namespace fabsched::client
