#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "client/study/table.h"

namespace fabsched::client::study {

inline constexpr const char* kPageName = "study.html";

// One HTML page that needs no other file. It holds the tables as CSV, and its script draws them.
std::string ToPage(std::span<const Table> tables);

// Makes the folder if need be, and checks that it takes files, so that a study is not run in vain.
absl::Status PrepareFolder(const std::filesystem::path& folder);

// Writes each table as CSV, and the page.
absl::Status WriteFiles(std::span<const Table> tables, const std::filesystem::path& folder);

}  // namespace fabsched::client::study
