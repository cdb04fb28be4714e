#pragma once

namespace fabsched::bench {

// The work of two threads over that of one, in equal time, and what they make of it on large areas.
void MeasureThreads();

// Time to the first schedule and peak memory, against the problem's size and shape.
void MeasureSize();

// The same for generated areas and routes, from validation to the timed first schedule.
void MeasureAreas();

}  // namespace fabsched::bench
