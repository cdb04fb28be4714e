#include "server/daemon/address.h"

#include <netdb.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <system_error>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"

namespace fabsched::server {
namespace {

std::error_code BindOnce(const addrinfo& candidate) {
  const int socket = ::socket(candidate.ai_family, candidate.ai_socktype, candidate.ai_protocol);
  const int on = 1;
  const bool bound = socket >= 0 &&
                     setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) == 0 &&
                     bind(socket, candidate.ai_addr, candidate.ai_addrlen) == 0;
  const std::error_code error(bound ? 0 : errno, std::generic_category());
  if (socket >= 0) close(socket);
  return error;
}

std::string NumericHost(const addrinfo& candidate) {
  std::array<char, NI_MAXHOST> host = {};
  getnameinfo(candidate.ai_addr, candidate.ai_addrlen, host.data(), host.size(), nullptr, 0,
              NI_NUMERICHOST);
  return host.data();
}

}  // namespace

std::optional<Address> Address::Parse(const std::string& text) {
  const size_t colon = text.rfind(':');
  int port = 0;
  if (colon == std::string::npos || !absl::SimpleAtoi(text.substr(colon + 1), &port) ||
      !std::in_range<uint16_t>(port)) {
    return std::nullopt;
  }
  absl::string_view host(text.data(), colon);
  const bool bracketed = absl::ConsumePrefix(&host, "[") && absl::ConsumeSuffix(&host, "]");
  if (host.empty() || bracketed != absl::StrContains(host, ':')) return std::nullopt;
  return Address{std::string(host), port};
}

std::string Address::ToString() const {
  return absl::StrContains(host, ':') ? absl::StrCat("[", host, "]:", port)
                                      : absl::StrCat(host, ":", port);
}

absl::StatusOr<Address> TryBinding(const Address& address) {
  const auto failure = [&](const std::string& cause) {
    return absl::UnavailableError(
        absl::StrCat("cannot listen on ", address.ToString(), ": ", cause));
  };
  const addrinfo hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* first = nullptr;
  const std::string port = absl::StrCat(address.port);
  if (const int error = getaddrinfo(address.host.c_str(), port.c_str(), &hints, &first)) {
    return failure(gai_strerror(error));
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(first, freeaddrinfo);

  // A name such as localhost may have an IPv6 address too, which this machine may lack.
  std::optional<Address> usable;
  std::error_code error;
  for (const addrinfo* candidate = first; candidate != nullptr; candidate = candidate->ai_next) {
    error = BindOnce(*candidate);
    if (error == std::errc::address_in_use) return failure("the port is already in use");
    if (!error && (!usable || candidate->ai_family == AF_INET)) {
      usable = Address{NumericHost(*candidate), address.port};
    }
  }
  if (!usable) return failure(error.message());
  return *usable;
}

}  // namespace fabsched::server
