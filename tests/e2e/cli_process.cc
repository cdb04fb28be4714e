#include "tests/e2e/cli_process.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <stdexcept>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "tests/client/matchers.h"
#include "tests/server/support/eventually.h"

namespace fabsched::client {

CliProcess::CliProcess(const std::string& arguments) {
  const std::string script = absl::StrCat(
      R"(cd "$2" && TERM=xterm exec "$1" </dev/null >"$3/out" 2>"$3/err" )", arguments);
  const std::array<const char*, 8> words = {"bash",
                                            "-c",
                                            script.c_str(),
                                            "bash",
                                            FABSCHED_CLI,
                                            FABSCHED_EXAMPLES,
                                            folder_.path().c_str()};
  if (posix_spawnp(&pid_, words[0], nullptr, nullptr, const_cast<char* const*>(words.data()),
                   environ) != 0) {
    throw std::runtime_error("cannot start bash");
  }
}

CliProcess::~CliProcess() {
  Signal(SIGKILL);
  Wait();
}

bool CliProcess::HasExited() {
  int status = 0;
  if (exit_code_ || waitpid(pid_, &status, WNOHANG) != pid_) return exit_code_.has_value();
  exit_code_ = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
  return true;
}

int CliProcess::Wait() {
  server::Eventually([this] { return HasExited(); });
  return exit_code_.value_or(-1);
}

void CliProcess::Signal(int signal) {
  if (!HasExited()) kill(pid_, signal);
}

bool CliProcess::AwaitLine() const {
  return server::Eventually([this] { return absl::StrContains(out(), '\n'); });
}

v1::SolveResponse CliProcess::result() const { return MessageFrom<v1::SolveResponse>(out()); }

std::vector<v1::SolveResponse> CliProcess::responses() const {
  const std::vector<std::string> lines = absl::StrSplit(out(), '\n', absl::SkipEmpty());
  std::vector<v1::SolveResponse> responses;
  responses.reserve(lines.size());
  for (const std::string& line : lines) responses.push_back(MessageFrom<v1::SolveResponse>(line));
  return responses;
}

testing::AssertionResult EndsAs(const std::string& arguments, int exit_code,
                                const std::string& words) {
  CliProcess cli(arguments);
  if (cli.Wait() == exit_code && absl::StrContains(cli.err(), words)) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "exit code " << cli.Wait() << ": " << cli.err();
}

testing::AssertionResult KeepPromises(const std::vector<v1::SolveResponse>& responses) {
  if (responses.empty() || responses.back().stop_reason() == v1::STOP_REASON_UNSPECIFIED) {
    return testing::AssertionFailure() << "there is no final response";
  }
  for (size_t i = 1; i < responses.size(); ++i) {
    const v1::SolveResponse& before = responses[i - 1];
    if (before.stop_reason() != v1::STOP_REASON_UNSPECIFIED ||
        responses[i].schedule().makespan() > before.schedule().makespan() ||
        responses[i].lower_bound() < before.lower_bound()) {
      return testing::AssertionFailure() << "response " << i << " cannot follow the one before";
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace fabsched::client
