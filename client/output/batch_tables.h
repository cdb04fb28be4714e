#pragma once

#include <string>

#include "client/output/console.h"
#include "client/output/figures.h"
#include "client/output/journeys.h"
#include "client/output/lanes.h"

namespace fabsched::client {

// A row for each batch. Batches that keep their members fill one table, with the stages side by
// side; with rebatching, each stage has a table of its own.
std::string RenderBatchTables(const v1::Problem& problem, const v1::Schedule& schedule,
                              const Journeys& journeys, const Lanes& lanes, const TimeFormat& times,
                              const Display& display);

}  // namespace fabsched::client
