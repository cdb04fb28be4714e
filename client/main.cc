#include <fcntl.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/command.h"
#include "client/commands/flags.h"
#include "client/output/console.h"
#include "server/end_process.h"

namespace fabsched::client {
namespace {

enum ExitCode { kDone = 0, kBrokenRule = 1, kBadInput = 2, kServerFailed = 3 };

int Finish(const absl::Status& status) {
  if (status.ok()) return kDone;
  WriteMessage(status.message());
  if (absl::IsFailedPrecondition(status)) return kBrokenRule;
  return absl::IsInvalidArgument(status) ? kBadInput : kServerFailed;
}

// A closed stream's number would go to the next socket, and our output with it.
absl::Status CheckStandardStreams() {
  const bool has_output = fcntl(STDOUT_FILENO, F_GETFD) != -1;
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) == -1) open("/dev/null", O_RDWR);
  }
  return has_output ? absl::OkStatus() : absl::InvalidArgumentError("standard output is closed");
}

// Leaves out which flags need or exclude which; an error says so when it matters.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    if (option->get_type_size() == 0 || option->get_positional()) return "";
    const std::string fallback = option->get_default_str();
    return absl::StrCat(" ", option->get_type_name(), fallback.empty() ? "" : "=", fallback);
  }
};

absl::Status UsageError(const CLI::App& app, absl::string_view cause) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  return absl::InvalidArgumentError(
      absl::StrCat(cause, "\nsee `fabsched ",
                   chosen.empty() ? "" : chosen.front()->get_name() + " ", "--help`"));
}

int Main(int argc, char** argv) {
  std::signal(SIGPIPE, SIG_IGN);
  if (const absl::Status status = CheckStandardStreams(); !status.ok()) return Finish(status);

  CLI::App app("Schedules the batch machines of a wafer fab.", "fabsched");
  app.set_version_flag("--version", "fabsched " FABSCHED_VERSION);
  app.formatter(std::make_shared<HelpFormatter>());
  app.require_subcommand(0, 1);
  app.footer(
      "Exit codes: 0 done, 1 the schedule breaks a rule, 2 bad input or usage,\n"
      "3 the server failed or could not be reached.");
  const std::vector<Command> commands = {AddSolveCommand(app), AddEvaluateCommand(app),
                                         AddGenerateCommand(app), AddStudyCommand(app)};
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& help_or_version) {
    return app.exit(help_or_version);
  } catch (const CLI::ParseError& error) {
    return Finish(UsageError(app, error.what()));
  }
  for (const Command& command : commands) {
    if (command.flags->parsed()) return Finish(command.run());
  }
  WriteProgress(app.help());
  return kBadInput;
}

}  // namespace
}  // namespace fabsched::client

int main(int argc, char** argv) {
  using fabsched::server::EndProcess;
  try {
    EndProcess(fabsched::client::Main(argc, argv));
  } catch (const std::exception& error) {
    EndProcess(fabsched::client::Finish(absl::InternalError(error.what())));
  }
}
