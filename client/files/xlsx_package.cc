#include "client/files/xlsx_package.h"

#include <zip.h>

#include <cstring>
#include <filesystem>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/status_macros.h"
#include "client/text/printable.h"

namespace fabsched::client {
namespace {

// Excel writes <row>, and some libraries <x:row>. Hancom's styles each come in two forms.
class PartTidier : public pugi::xml_tree_walker {
 public:
  bool for_each(pugi::xml_node& node) override {
    constexpr int kStyleDepth = 2;
    if (const char* colon = std::strchr(node.name(), ':')) {
      node.set_name(std::string(colon + 1).c_str());
    }
    if (depth() <= kStyleDepth && std::strcmp(node.name(), "AlternateContent") == 0) {
      alternatives_.push_back(node);
    }
    return true;
  }

  bool end(pugi::xml_node& /*root*/) override {
    for (const pugi::xml_node offer : alternatives_) {
      const pugi::xml_node form =
          offer.child(offer.child("Fallback").empty() ? "Choice" : "Fallback");
      for (const pugi::xml_node style : form.children())
        offer.parent().insert_copy_before(style, offer);
    }
    return true;
  }

 private:
  std::vector<pugi::xml_node> alternatives_;
};

// Case makes no difference in the name of a part, and some writers put backslashes in it.
std::filesystem::path PathOfPart(absl::string_view name) {
  return absl::StrReplaceAll(absl::AsciiStrToLower(name), {{"\\", "/"}});
}

std::string KeyOfPart(absl::string_view name) {
  return PathOfPart(name).lexically_normal().relative_path();
}

}  // namespace

XlsxPackage::XlsxPackage(std::string name, zip* archive)
    : name_(std::move(name)), archive_(archive, &zip_discard) {
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); ++i) {
    if (const char* part = zip_get_name(archive, i, 0)) entries_.try_emplace(KeyOfPart(part), i);
  }
}

absl::StatusOr<XlsxPackage> XlsxPackage::Open(std::string name, absl::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip* archive = zip_open_from_source(source, ZIP_RDONLY, nullptr);
  XlsxPackage package(std::move(name), archive);
  if (archive != nullptr) return package;
  zip_source_free(source);
  return package.Damaged("it may be cut short");
}

bool XlsxPackage::Has(const std::string& part) const { return entries_.contains(KeyOfPart(part)); }

absl::StatusOr<pugi::xml_node> XlsxPackage::Read(const std::string& part) {
  zip_stat_t entry;
  if (!Has(part) || zip_stat_index(archive_.get(), entries_[KeyOfPart(part)], 0, &entry) != 0) {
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
  PartTidier tidier;
  document.traverse(tidier);
  return document.document_element();
}

absl::StatusOr<std::map<std::string, std::string>> XlsxPackage::RelationsOf(
    const std::string& part) {
  const std::filesystem::path path = PathOfPart(part);
  const std::string list = path.parent_path() / "_rels" / (path.filename() += ".rels");
  std::map<std::string, std::string> parts;
  if (!Has(list)) return parts;
  FABSCHED_ASSIGN_OR_RETURN(const pugi::xml_node root, Read(list));
  for (const pugi::xml_node relation : root.children("Relationship")) {
    const std::string target =
        path.parent_path() / PathOfPart(relation.attribute("Target").value());
    const std::string type = relation.attribute("Type").value();
    parts[relation.attribute("Id").value()] = target;
    parts[type.substr(type.rfind('/') + 1)] = target;
  }
  return parts;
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
