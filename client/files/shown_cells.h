#pragma once

#include "client/files/job_table.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// A cell of a sheet means what its user sees. So wherever a number format says something about
// the field, as "L"0000 does about an id and 0.0 "h" about a time, this puts what is shown in place
// of the value.
void TakeCellsAsShown(JobField field, JobTable& table, Notes& notes);

}  // namespace fabsched::client
