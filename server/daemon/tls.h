#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "server/daemon/config.h"

namespace grpc {
class ServerCredentials;
}  // namespace grpc

namespace fabsched::server {

// Credentials that follow the files as they are rotated. The files are checked first, since gRPC
// would start with broken ones and then fail every handshake.
absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> MakeCredentials(const TlsFiles& files);

}  // namespace fabsched::server
