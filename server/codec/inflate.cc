#include "server/codec/inflate.h"

#include <zlib.h>

#include <memory>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "server/limits.h"

namespace fabsched::server {
namespace {

// gRPC does not say whether a message is compressed, but no request starts as these two formats do:
// with a wire type that does not exist, or with a number in field 15.
bool IsCompressed(absl::string_view request) {
  constexpr unsigned kZlibCheck = 31;  // Divides the first two bytes.
  const auto byte = [&](int index) -> unsigned { return static_cast<Bytef>(request[index]); };
  return absl::StartsWith(request, "\x1f\x8b") ||
         (request.size() > 2 && byte(0) == 0x78 && (byte(0) * 256 + byte(1)) % kZlibCheck == 0);
}

}  // namespace

absl::Status RequestTooLarge() {
  return absl::ResourceExhaustedError(absl::StrCat("request: it exceeds the limit of ",
                                                   kMaxRequestBytes, " bytes; send a smaller one"));
}

absl::StatusOr<std::string> Inflate(std::string request) {
  if (request.size() > kMaxRequestBytes) return RequestTooLarge();
  if (!IsCompressed(request)) return request;

  constexpr int kEitherFormat = MAX_WBITS + 32;
  constexpr size_t kChunkBytes = 64 << 10;
  z_stream stream = {.next_in = reinterpret_cast<Bytef*>(request.data()),
                     .avail_in = static_cast<uInt>(request.size())};
  int result = inflateInit2(&stream, kEitherFormat);
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  std::string plain;
  while (result == Z_OK && plain.size() <= kMaxRequestBytes) {
    plain.resize(stream.total_out + kChunkBytes);
    stream.next_out = reinterpret_cast<Bytef*>(&plain[stream.total_out]);
    stream.avail_out = kChunkBytes;
    result = inflate(&stream, Z_NO_FLUSH);
    plain.resize(stream.total_out);
  }
  if (plain.size() > kMaxRequestBytes) return RequestTooLarge();
  if (result != Z_STREAM_END || stream.avail_in > 0) {
    return absl::InvalidArgumentError(
        "request: the compressed bytes are broken; send them again, or without compression");
  }
  return plain;
}

}  // namespace fabsched::server
