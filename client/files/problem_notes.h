#pragma once

#include "client/files/problem_file.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Points out what is valid, but is most likely a slip that would spoil the schedule.
void NoteLikelySlips(const ProblemFile& file, Notes& notes);

}  // namespace fabsched::client
