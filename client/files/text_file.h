#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace fabsched::client {

// What a reader assumed or left out, for the user to see. None of it is an error.
using Notes = std::vector<std::string>;

struct TextFile {
  std::string name;  // As messages give it.
  std::string text;  // UTF-8, with no byte-order mark and with \n for every line end.

  // "NAME, line 3, column 14: CAUSE", for the character at a byte offset of the text.
  absl::Status ErrorAt(size_t offset, absl::string_view cause) const;
};

// Decodes the declared encoding or, with none, UTF-8, UTF-16, UTF-32 or, failing those,
// Windows-1252. Refuses workbooks, other binary files and files with nothing in them.
absl::StatusOr<TextFile> DecodeText(std::string name, absl::string_view bytes, Notes& notes,
                                    absl::string_view declared_encoding = "");

// Whether it is one such as shift-jis, gbk, big5 or cp949, or any other that iconv knows.
bool IsKnownEncoding(absl::string_view encoding);

// The error for a workbook of a kind that cannot be read.
absl::Status UnreadableWorkbook(absl::string_view name);

// Reads and decodes a file that goes with a problem, or standard input for "-". It need not share
// the problem's `encoding`, so that counts only if the file is not UTF-8.
absl::StatusOr<TextFile> ReadTextFile(const std::string& path, Notes& notes,
                                      absl::string_view encoding = "");

}  // namespace fabsched::client
