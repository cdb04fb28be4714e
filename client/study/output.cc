#include "client/study/output.h"

#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/status_macros.h"
#include "client/study/page_files.h"
#include "client/text/printable.h"

namespace fabsched::client::study {
namespace {

absl::Status CannotWrite(const std::filesystem::path& path, const std::error_code& error) {
  return absl::InvalidArgumentError(
      absl::StrCat("--out: cannot write ", Printable(path.string()), ": ", error.message()));
}

absl::Status WriteText(const std::filesystem::path& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();
  return file ? absl::OkStatus() : CannotWrite(path, {errno, std::generic_category()});
}

}  // namespace

std::string ToPage(std::span<const Table> tables) {
  std::string data;
  for (const Table& table : tables) {
    absl::StrAppend(&data, R"(<script type="text/csv" data-table=")", table.name, "\">\n",
                    ToCsv(table), "</script>\n");
  }
  std::string script;
  for (const std::string_view file : {kBasics, kCharts, kComparison, kTuning, kMain}) {
    script += file;
  }
  return absl::StrReplaceAll(
      std::string(kSkeleton),
      {{"/* style */", std::string(kStyle)}, {"<!-- tables -->", data}, {"/* script */", script}});
}

absl::Status PrepareFolder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) return CannotWrite(folder, error);
  if (access(folder.c_str(), W_OK) == 0) return absl::OkStatus();
  return CannotWrite(folder, {errno, std::generic_category()});
}

absl::Status WriteFiles(std::span<const Table> tables, const std::filesystem::path& folder) {
  for (const Table& table : tables) {
    FABSCHED_RETURN_IF_ERROR(WriteText(folder / (table.name + ".csv"), ToCsv(table)));
  }
  return WriteText(folder / kPageName, ToPage(tables));
}

}  // namespace fabsched::client::study
