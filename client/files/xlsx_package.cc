#include "client/files/xlsx_package.h"

#include <zip.h>

#include <cstring>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// Excel writes <row>, and some libraries <x:row>.
class PrefixDropper : public pugi::xml_tree_walker {
 public:
  bool for_each(pugi::xml_node& node) override {
    const char* colon = std::strchr(node.name(), ':');
    return colon == nullptr || node.set_name(std::string(colon + 1).c_str());
  }
};

}  // namespace

XlsxPackage::XlsxPackage(std::string name, zip* archive)
    : name_(std::move(name)), archive_(archive, &zip_discard) {}

absl::StatusOr<XlsxPackage> XlsxPackage::Open(std::string name, absl::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip* archive = zip_open_from_source(source, ZIP_RDONLY, nullptr);
  XlsxPackage package(std::move(name), archive);
  if (archive != nullptr) return package;
  zip_source_free(source);
  return package.Damaged("it may be cut short");
}

bool XlsxPackage::Has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

absl::StatusOr<pugi::xml_node> XlsxPackage::Read(const std::string& part) {
  zip_stat_t entry;
  if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &entry) != 0) {
    return Damaged(absl::StrCat("it lacks ", Quoted(part)));
  }
  FABSCHED_RETURN_IF_ERROR(Spend(entry.size));
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), entry.index, 0), &zip_fclose);
  // To ask for a byte more finds a false size, and makes the library check the checksum.
  std::string xml(entry.size + 1, '\0');
  if (!file || zip_fread(file.get(), xml.data(), xml.size()) != entry.size ||
      zip_fread(file.get(), &xml.back(), 1) != 0) {
    return Damaged(absl::StrCat(Quoted(part), " cannot be unpacked"));
  }
  pugi::xml_document& document = *parts_.emplace_back(std::make_unique<pugi::xml_document>());
  if (!document.load_buffer(xml.data(), entry.size,
                            pugi::parse_default | pugi::parse_ws_pcdata_single)) {
    return Damaged(absl::StrCat(Quoted(part), " is not XML"));
  }
  PrefixDropper dropper;
  document.traverse(dropper);
  return document.document_element();
}

absl::Status XlsxPackage::Spend(size_t bytes) {
  if (bytes > unspent_) {
    return absl::InvalidArgumentError(
        absl::StrCat(name_, " unpacks to more than ", kMaxUnpackedBytes >> 20,
                     " MiB. Copy the jobs to a new workbook, or save their sheet as CSV"));
  }
  unspent_ -= bytes;
  return absl::OkStatus();
}

absl::Status XlsxPackage::Damaged(absl::string_view cause) const {
  return absl::InvalidArgumentError(
      absl::StrCat(name_, " is a damaged workbook: ", cause, ". Save it again, as xlsx or CSV"));
}

}  // namespace fabsched::client
