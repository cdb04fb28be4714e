// Results go to standard output, and everything else to standard error.
#pragma once

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace fabsched::client {

// What a stream can show. The defaults suit a file or a pipe.
struct Display {
  bool terminal = false;
  bool color = false;
  bool unicode = false;
  int columns = 100;
};

Display DisplayOf(int descriptor);

// Writes all of the text to standard output, unbuffered. If the reader has gone, as `head` does
// once it has enough, the status is CANCELLED.
absl::Status WriteResult(absl::string_view text);

// Whether standard output is a pipe that nobody reads any more.
bool ReaderHasGone();

// Writes to standard error as it is.
void WriteProgress(absl::string_view text);

// Writes each line to standard error after "fabsched: ", made printable.
void WriteMessage(absl::string_view message);

}  // namespace fabsched::client
