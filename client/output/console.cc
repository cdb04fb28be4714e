#include "client/output/console.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

absl::string_view Environment(const char* name) {
  return absl::NullSafeStringView(std::getenv(name));
}

bool LocaleIsUtf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string locale = absl::AsciiStrToLower(Environment(name));
    if (!locale.empty()) return absl::StrContains(locale, ".utf");
  }
  return false;
}

// 0, or the errno of the failure.
int WriteAll(int descriptor, absl::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno == EAGAIN) {  // The parent may have left the stream non-blocking.
      pollfd stream = {.fd = descriptor, .events = POLLOUT};
      poll(&stream, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

}  // namespace

Display DisplayOf(int descriptor) {
  Display display{.unicode = LocaleIsUtf8()};
  if (isatty(descriptor) == 0 || Environment("TERM") == "dumb") return display;
  display.terminal = true;
  display.color = Environment("NO_COLOR").empty();
  winsize size{};
  display.columns = ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  return display;
}

absl::Status WriteResult(absl::string_view text) {
  const int error = WriteAll(STDOUT_FILENO, text);
  if (error == 0) return absl::OkStatus();
  if (error == EPIPE) return absl::CancelledError("the reader has gone");
  return absl::InvalidArgumentError(
      absl::StrCat("cannot write to standard output: ", std::strerror(error)));
}

bool ReaderHasGone() {
  pollfd output = {.fd = STDOUT_FILENO};
  return poll(&output, 1, 0) > 0 && (output.revents & POLLERR) != 0;
}

void WriteProgress(absl::string_view text) { WriteAll(STDERR_FILENO, text); }

void WriteMessage(absl::string_view message) {
  for (const absl::string_view line : absl::StrSplit(message, '\n')) {
    WriteProgress(absl::StrCat("fabsched: ", Printable(line), "\n"));
  }
}

}  // namespace fabsched::client
