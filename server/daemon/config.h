#pragma once

#include <string>

#include "absl/time/time.h"
#include "server/daemon/address.h"
#include "server/runtime.h"

namespace fabsched::server {

// Paths of PEM files. With no certificate the server speaks plaintext.
struct TlsFiles {
  std::string certificate;
  std::string key;
  std::string client_ca;  // If set, callers need a certificate that it has signed.
};

// The settings of fabsched-server, with their defaults. Their flags are in flags.cc.
struct Config {
  Address listen = {"127.0.0.1", 50051};
  Address metrics_listen = {"127.0.0.1", 9464};
  ServiceOptions service = {.max_solves = 64,
                            .max_live_jobs = 100'000,
                            .max_time_limit = absl::Minutes(5),
                            .reader_timeout = absl::Seconds(10)};
  absl::Duration drain_delay;
  absl::Duration drain_timeout = absl::Seconds(20);
  absl::Duration max_connection_age = absl::Minutes(5);
  TlsFiles tls;
};

}  // namespace fabsched::server
