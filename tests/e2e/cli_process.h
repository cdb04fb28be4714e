#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "fabsched/v1/scheduler_service.pb.h"
#include "gtest/gtest.h"
#include "tests/server/support/scratch_folder.h"

namespace fabsched::client {

// The real `fabsched`, started by a shell in the folder of the bundled examples, so `arguments`
// may hold redirections. It is killed when this object ends.
class CliProcess {
 public:
  explicit CliProcess(const std::string& arguments);
  CliProcess(const CliProcess&) = delete;
  CliProcess& operator=(const CliProcess&) = delete;
  ~CliProcess();

  // Its exit code, 128 plus the signal that killed it, or -1 if it outlasts a generous wait.
  int Wait();
  void Signal(int signal);

  // What it has written so far.
  std::string out() const { return server::TextOfFile(folder_.path() / "out"); }
  std::string err() const { return server::TextOfFile(folder_.path() / "err"); }

  // Whether a whole line of output came before a generous wait was over.
  bool AwaitLine() const;

  // The output as json, or as jsonl.
  v1::SolveResponse result() const;
  std::vector<v1::SolveResponse> responses() const;

 private:
  bool HasExited();

  server::ScratchFolder folder_;
  pid_t pid_ = 0;
  std::optional<int> exit_code_;
};

// Whether a run ends with `exit_code`, and with `words` on standard error.
testing::AssertionResult EndsAs(const std::string& arguments, int exit_code,
                                const std::string& words);

// Whether the makespan never rises, the bound never falls, and only the last has a stop reason.
testing::AssertionResult KeepPromises(const std::vector<v1::SolveResponse>& responses);

}  // namespace fabsched::client
