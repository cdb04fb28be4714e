#pragma once

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "core/model/wording.h"

namespace fabsched {

// Where an element stands in the input. It is cheap to make, and becomes text only for a fault.
struct FieldPath {
  // Such as `stages[0].machines[3] (id "F7")`.
  std::string ToString() const {
    return absl::StrCat(stage < 0 ? "" : absl::StrCat("stages[", stage, "]."), list, "[", index,
                        "]", id.empty() ? "" : absl::StrCat(" (id ", Quote(id), ")"));
  }

  const char* list;
  int index;
  absl::string_view id;
  int stage = -1;  // The index of the stage that holds the list, if one does.
};

}  // namespace fabsched
