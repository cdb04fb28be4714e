#pragma once

#include "core/construct/dispatching/batch_choice.h"
#include "core/construct/draft/draft.h"

namespace fabsched::drafting {

// Books every job that has no step in the draft, behind what is there. Whenever a machine of a lead
// stage falls free it chooses a batch, whose jobs are then booked along their whole routes.
void DispatchWithLookAhead(Draft& draft, const DispatchRule& rule);

}  // namespace fabsched::drafting
