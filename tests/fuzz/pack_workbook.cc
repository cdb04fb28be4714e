#include "tests/fuzz/pack_workbook.h"

#include <zip.h>

#include <memory>

namespace fabsched {

std::string PackWorkbook(absl::string_view xml) {
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> file(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  zip_source_keep(file.get());  // The archive frees it too.
  zip_t* archive = zip_open_from_source(file.get(), ZIP_TRUNCATE, nullptr);
  for (const char* part : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"}) {
    const zip_int64_t index =
        zip_file_add(archive, part, zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  zip_close(archive);

  zip_stat_t packed;
  zip_source_stat(file.get(), &packed);
  std::string bytes(packed.size, '\0');
  zip_source_open(file.get());
  zip_source_read(file.get(), bytes.data(), bytes.size());
  zip_source_close(file.get());
  return bytes;
}

}  // namespace fabsched
