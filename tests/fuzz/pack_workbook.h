#pragma once

#include <string>

#include "absl/strings/string_view.h"

namespace fabsched {

// An xlsx file whose every part is `xml`. A reader looks in each part for its own elements, so one
// document can hold the sheet, its shared strings, its styles and the rest.
std::string PackWorkbook(absl::string_view xml);

}  // namespace fabsched
