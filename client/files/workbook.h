#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "client/files/job_table.h"
#include "client/files/read_options.h"
#include "client/files/text_file.h"

namespace fabsched::client {

// Whether the bytes are a zip archive, as an xlsx workbook is.
bool IsZipArchive(absl::string_view bytes);

// The sheet that the options name or else, of the visible sheets, the first that lists jobs.
absl::StatusOr<JobTable> ReadWorkbook(const std::string& name, absl::string_view bytes,
                                      const ReadOptions& options, Notes& notes);

}  // namespace fabsched::client
