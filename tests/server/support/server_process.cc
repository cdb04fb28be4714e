#include "tests/server/support/server_process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "tests/server/support/eventually.h"

namespace fabsched::server {

bool HasIpv6Loopback() {
  return TextOfFile("/proc/net/if_inet6").find(std::string(31, '0') + "1") != std::string::npos;
}

ServerProcess::ServerProcess(const std::vector<std::string>& flags) {
  std::vector<const char*> arguments = {FABSCHED_SERVER_PATH, "--listen=127.0.0.1:0",
                                        "--metrics-listen=127.0.0.1:0"};
  for (const std::string& flag : flags) arguments.push_back(flag.c_str());
  arguments.push_back(nullptr);
  const std::string log_path = folder_.path() / "log";
  // Unlike fork, _Fork does not run gRPC's fork handlers in a process that is using it.
  pid_ = _Fork();
  if (pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int log = open(log_path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    execv(arguments[0], const_cast<char* const*>(arguments.data()));
    _exit(EXIT_FAILURE);
  }
  if (pid_ < 0) throw std::runtime_error("cannot start " FABSCHED_SERVER_PATH);
  Eventually([&] { return !metrics_address().empty() || HasExited(); });
}

ServerProcess::~ServerProcess() {
  Signal(SIGKILL);
  Wait();
}

double ServerProcess::MemoryMegabytes(const std::string& field) const {
  const std::string status = TextOfFile("/proc/" + std::to_string(pid_) + "/status");
  const double kibibytes = std::stod(status.substr(status.find(field + ":") + field.size() + 1));
  return kibibytes * 1024 / 1e6;
}

std::vector<pid_t> ServerProcess::threads() const {
  std::vector<pid_t> ids;
  const std::string folder = "/proc/" + std::to_string(pid_) + "/task";
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    ids.push_back(std::stoi(entry.path().filename()));
  }
  return ids;
}

void ServerProcess::Signal(int signal) {
  if (!HasExited()) kill(pid_, signal);
}

std::optional<int> ServerProcess::Wait() {
  Eventually([&] { return HasExited(); });
  return exit_code_;
}

bool ServerProcess::HasExited() {
  if (int status = 0; !exit_code_ && waitpid(pid_, &status, WNOHANG) == pid_) {
    exit_code_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }
  return exit_code_.has_value();
}

std::string ServerProcess::ListeningField(const std::string& name) const {
  const std::string text = log();
  const std::string key = '"' + name + R"(":")";
  const size_t found = text.find(key);
  if (found == std::string::npos) return "";
  const size_t start = found + key.size();
  return text.substr(start, text.find('"', start) - start);
}

}  // namespace fabsched::server
