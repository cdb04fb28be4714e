#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

struct zip;

namespace fabsched::client {

// A sheet of 20,000 rows and 100 columns unpacks to about 80 MB.
inline constexpr size_t kMaxUnpackedBytes = size_t{128} << 20;

// The zip archive of XML parts that an xlsx file is. It keeps count of what has been unpacked, so
// that a small file cannot take all the memory.
class XlsxPackage {
 public:
  // The bytes must outlive the package.
  static absl::StatusOr<XlsxPackage> Open(std::string name, absl::string_view bytes);

  bool Has(const std::string& part) const;

  // The part's root element, with namespace prefixes dropped from the names of all elements, and
  // with the standard form of whatever is offered in several.
  absl::StatusOr<pugi::xml_node> Read(const std::string& part);

  // The parts that this one refers to: by their id, and by the last word of their type. Those of ""
  // are the package's own.
  absl::StatusOr<std::map<std::string, std::string>> RelationsOf(const std::string& part);

  // Counts bytes against the limit.
  absl::Status Spend(size_t bytes);

  absl::Status Damaged(absl::string_view cause) const;

 private:
  XlsxPackage(std::string name, zip* archive);

  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::map<std::string, uint64_t> entries_;  // The index of each part in the archive.
  std::vector<std::unique_ptr<pugi::xml_document>> parts_;
  size_t unspent_ = kMaxUnpackedBytes;
};

}  // namespace fabsched::client
