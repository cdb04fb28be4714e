#pragma once

#include <optional>
#include <string>

#include "absl/status/statusor.h"

namespace fabsched::server {

// Where to listen. Port 0 asks for any free port.
struct Address {
  // Reads HOST:PORT, with an IPv6 host in brackets.
  static std::optional<Address> Parse(const std::string& text);

  std::string ToString() const;

  std::string host;
  int port = 0;
};

// Binds the address and lets it go again, to learn why it cannot be used: the libraries that serve
// it do not say. Returns it in numeric form.
absl::StatusOr<Address> TryBinding(const Address& address);

}  // namespace fabsched::server
