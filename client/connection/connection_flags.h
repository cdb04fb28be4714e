// In a header, so that only files that already pay for CLI11 compile it.
#pragma once

#include <CLI/CLI.hpp>

#include "client/connection/connection.h"

namespace fabsched::client {

// Adds --server and the flags that go with it. `options` must outlive `command`.
inline void AddConnectionFlags(CLI::App& command, ConnectionOptions& options) {
  CLI::Option* server =
      command
          .add_option("--server", options.servers,
                      "A server, a balancer or a list; by default, run in this process")
          ->type_name("HOST:PORT")
          ->delimiter(',')
          ->allow_extra_args(false)
          ->group("Server");
  const auto add = [&](const char* name, std::string& value, const char* type, const char* help) {
    return command.add_option(name, value, help)->type_name(type)->needs(server)->group("Server");
  };
  // A script's unset variable must not turn TLS off.
  const auto add_tls = [&](const char* name, std::string& value, const char* type,
                           const char* help) {
    return add(name, value, type, help)->check([](const std::string& text) -> std::string {
      return text.empty() ? "it is empty; give it a value, or leave the flag out" : "";
    });
  };
  command.add_flag("--tls", options.tls, "Use TLS; each of the --tls-* flags implies it")
      ->needs(server)
      ->group("Server");
  add_tls("--tls-ca", options.tls_ca, "PEM", "Trust these authorities, not the system's");
  CLI::Option* cert =
      add_tls("--tls-cert", options.tls_cert, "PEM", "The certificate for mutual TLS");
  CLI::Option* key = add_tls("--tls-key", options.tls_key, "PEM", "The private key of --tls-cert");
  cert->needs(key);
  key->needs(cert);
  add_tls("--tls-server-name", options.tls_server_name, "NAME",
          "The name in the server's certificate, if it is not HOST");
  add("--request-id", options.request_id, "ID", "The x-request-id for the server's log");
}

}  // namespace fabsched::client
