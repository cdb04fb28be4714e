#pragma once

#include "client/files/cell_reader.h"
#include "client/files/job_table.h"
#include "client/files/text_file.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// Takes out the rows that speak of other rows, and names them in notes: totals, group headings,
// averages and captions. None must become a job, nor a lot that is called "Total" be lost.
void RemoveSummaryRows(const v1::Problem& shop, CellReader& cells, JobTable& table, Notes& notes);

}  // namespace fabsched::client
