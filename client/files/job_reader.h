#pragma once

#include "client/files/job_table.h"
#include "client/files/row_reader.h"
#include "fabsched/v1/problem.pb.h"

namespace fabsched::client {

// The job that the rows describe. It is of no use if the reader has found a fault.
v1::Job ReadJob(const JobRows& rows, RowReader& reader, double default_release);

}  // namespace fabsched::client
