#include "server/daemon/flags.h"

#include <cstdlib>
#include <functional>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "CLI/CLI.hpp"
#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "core/model/wording.h"
#include "server/limits.h"
#include "server/pool/cpu_quota.h"

namespace fabsched::server {
namespace {

constexpr int kUsageExitCode = 2;
constexpr int kMaxWorkers = 1'024;

// Declares flags, each with its environment variable and with an error that names both.
class FlagSet {
 public:
  explicit FlagSet(CLI::App& app) : app_(app) {}

  void AddAddress(const std::string& name, Address& value, const std::string& help) {
    Add(name, "HOST:PORT", value.ToString(), help, "HOST:PORT, such as 0.0.0.0:50051 or [::1]:0",
        [&value](const std::string& text) {
          const std::optional<Address> address = Address::Parse(text);
          if (address) value = *address;
          return address.has_value();
        });
  }

  void AddCount(const std::string& name, int& value, int most, const std::string& help) {
    Add(name, "N", absl::StrCat(value), help, absl::StrCat("a whole number from 1 to ", most),
        [&value, most](const std::string& text) {
          return absl::SimpleAtoi(text, &value) && value >= 1 && value <= most;
        });
  }

  void AddDuration(const std::string& name, absl::Duration& value, absl::Duration least,
                   const std::string& help) {
    Add(name, "DURATION", absl::FormatDuration(value), help,
        absl::StrCat("a duration with a unit, such as 20s or 5m, from ",
                     absl::FormatDuration(least), " to ", absl::FormatDuration(kMaxTimeLimit)),
        [&value, least](const std::string& text) {
          return absl::ParseDuration(text, &value) && value >= least && value <= kMaxTimeLimit;
        });
  }

  // An empty path is refused: a script's unset variable must not turn TLS off.
  CLI::Option* AddFile(const std::string& name, std::string& value, const std::string& help) {
    return Add(name, "FILE", "", help, "the path of a file", [&value](const std::string& text) {
      value = text;
      return !text.empty();
    });
  }

  // CLI11 takes a variable that is set but empty for one that is not set, and skips its check.
  void CheckEmptyVariables() const {
    for (const auto& [option, set] : setters_) {
      const char* value = std::getenv(option->get_envname().c_str());
      if (value != nullptr && option->count() == 0) set(value);
    }
  }

 private:
  CLI::Option* Add(const std::string& name, const std::string& type, const std::string& fallback,
                   const std::string& help, const std::string& cure,
                   const std::function<bool(const std::string&)>& parse) {
    const std::string flag = "--" + name;
    const std::string variable =
        "FABSCHED_" + absl::AsciiStrToUpper(absl::StrReplaceAll(name, {{"-", "_"}}));
    const auto set = [=](const std::string& text) {
      if (parse(text)) return;
      throw CLI::ValidationError(absl::StrCat(flag, " (", variable, ")"),
                                 absl::StrCat(Quote(text), " is not valid; use ", cure));
    };
    CLI::Option* option = app_.add_option_function<std::string>(flag, set, help)
                              ->type_name(type)
                              ->default_str(fallback)
                              ->envname(variable)
                              ->take_last();
    setters_.emplace_back(option, set);
    return option;
  }

  CLI::App& app_;
  std::vector<std::pair<const CLI::Option*, std::function<void(const std::string&)>>> setters_;
};

void AddLoadFlags(FlagSet& flags, ServiceOptions& service) {
  constexpr int kMost = std::numeric_limits<int>::max();
  flags.AddCount("workers", service.workers, kMaxWorkers,
                 "Threads that search; by default one for each CPU of the cgroup's quota");
  flags.AddCount("max-solves", service.max_solves, kMost, "Calls at once; more are refused");
  flags.AddCount("max-live-jobs", service.max_live_jobs, kMost,
                 "Jobs of all calls at once, which bounds memory; more are refused");
  flags.AddDuration("max-time-limit", service.max_time_limit, absl::Milliseconds(1),
                    "The longest that any search runs");
}

void AddLifetimeFlags(FlagSet& flags, Config& config) {
  flags.AddDuration("drain-delay", config.drain_delay, absl::ZeroDuration(),
                    "How long after SIGTERM new calls are still taken, while balancers catch up");
  flags.AddDuration("drain-timeout", config.drain_timeout, absl::ZeroDuration(),
                    "How long after SIGTERM running calls end, with their best schedules");
  flags.AddDuration("max-connection-age", config.max_connection_age, absl::Seconds(1),
                    "How soon clients are asked to reconnect, and so find new replicas");
}

void AddTlsFlags(FlagSet& flags, TlsFiles& tls) {
  CLI::Option* certificate =
      flags.AddFile("tls-cert", tls.certificate, "Serve TLS with this certificate chain (PEM)");
  CLI::Option* key = flags.AddFile("tls-key", tls.key, "The certificate's private key (PEM)");
  certificate->needs(key);
  key->needs(certificate);
  flags.AddFile("tls-client-ca", tls.client_ca, "Require client certificates from these CAs (PEM)")
      ->needs(certificate);
}

}  // namespace

std::variant<Config, int> ParseFlags(int argc, const char* const* argv, std::ostream& out,
                                     std::ostream& errors) {
  Config config;
  config.service.workers = UsableCpus();

  CLI::App app("Schedules the batch machines of a wafer fab, over gRPC.", "fabsched-server");
  app.set_version_flag("--version", "fabsched-server " FABSCHED_VERSION);
  FlagSet flags(app);
  flags.AddAddress("listen", config.listen, "Where to serve gRPC; port 0 takes a free port");
  flags.AddAddress("metrics-listen", config.metrics_listen,
                   "Where to serve /metrics, /readiness and /liveness, in plain HTTP");
  AddLoadFlags(flags, config.service);
  AddLifetimeFlags(flags, config);
  AddTlsFlags(flags, config.tls);
  try {
    app.parse(argc, argv);
    flags.CheckEmptyVariables();
    if (config.drain_delay > config.drain_timeout) {
      throw CLI::ValidationError("--drain-delay", "it is part of --drain-timeout; make it shorter");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error, out, errors) == 0 ? EXIT_SUCCESS : kUsageExitCode;
  }
  return config;
}

}  // namespace fabsched::server
