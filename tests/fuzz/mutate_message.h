#pragma once

#include <random>

#include "google/protobuf/message.h"

namespace fabsched {

// Changes one field, somewhere in `message`: drops or repeats it, or gives it an awkward value.
void MutateMessage(google::protobuf::Message& message, std::mt19937& random);

}  // namespace fabsched
