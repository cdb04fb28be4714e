#pragma once

namespace fabsched::bench {

// The work of two threads over that of one, in equal time.
void MeasureThreads();

// Time to the first schedule and peak memory, against the problem's size and shape.
void MeasureSize();

}  // namespace fabsched::bench
