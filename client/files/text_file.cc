#include "client/files/text_file.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/files/read_file.h"
#include "client/status_macros.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

constexpr absl::string_view kUtf8 = "UTF-8";
constexpr absl::string_view kWindows1252 = "Windows-1252";
constexpr absl::string_view kUtf8Mark = "\xef\xbb\xbf";

// Zip holds xlsx and ods, and Microsoft's compound file holds xls. The markup is for the XML and
// HTML tables that many systems export under the name of a workbook.
bool IsWorkbook(absl::string_view bytes) {
  constexpr std::array<absl::string_view, 6> kSignatures = {
      "PK\x03\x04", "\xd0\xcf\x11\xe0", "<?xml", "<!doctype html", "<html", "<table"};
  return std::ranges::any_of(kSignatures, [&](absl::string_view signature) {
    return absl::StartsWithIgnoreCase(bytes, signature);
  });
}

bool HasMultibyteUtf8(absl::string_view bytes) {
  for (; !bytes.empty(); bytes.remove_prefix(1)) {
    if (FirstCharacter(bytes).value_or(Character{}).bytes > 1) return true;
  }
  return false;
}

// Windows and Excel extend each of these standards, and it is their files that arrive.
std::string NameForIconv(absl::string_view encoding) {
  constexpr std::array<std::pair<absl::string_view, absl::string_view>, 9> kSupersets = {
      {{"shiftjis", "CP932"},
       {"sjis", "CP932"},
       {"gbk", "GB18030"},
       {"gb2312", "GB18030"},
       {"big5", "CP950"},
       {"euckr", "CP949"},
       {"uhc", "CP949"},
       {"latin1", kWindows1252},
       {"utf8", kUtf8}}};
  const std::string plain =
      absl::StrReplaceAll(absl::AsciiStrToLower(encoding), {{"-", ""}, {"_", ""}, {" ", ""}});
  for (const auto& [name, superset] : kSupersets) {
    if (plain == name) return std::string(superset);
  }
  return std::string(encoding);
}

// A byte-order mark is surer than what the user has `declared`.
absl::string_view DetectEncoding(absl::string_view bytes, absl::string_view declared) {
  if (absl::StartsWith(bytes, {"\xff\xfe\0\0", 4})) return "UTF-32LE";
  if (absl::StartsWith(bytes, {"\0\0\xfe\xff", 4})) return "UTF-32BE";
  if (absl::StartsWith(bytes, "\xff\xfe")) return "UTF-16LE";
  if (absl::StartsWith(bytes, "\xfe\xff")) return "UTF-16BE";
  if (!declared.empty()) return absl::StartsWith(bytes, kUtf8Mark) ? kUtf8 : declared;

  // Without a mark, UTF-16 shows in the zero half of each digit, separator and Latin letter.
  const absl::string_view sample = bytes.substr(0, 1024);
  std::array<size_t, 2> zeros = {0, 0};
  for (size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  if (zeros[1] > zeros[0] + sample.size() / 8) return "UTF-16LE";
  if (zeros[0] > zeros[1] + sample.size() / 8) return "UTF-16BE";

  // A file that is UTF-8 in part is damaged, and a code page would garble its good part.
  const bool utf8 = ValidUtf8Length(bytes) == bytes.size() || HasMultibyteUtf8(bytes);
  return utf8 ? kUtf8 : kWindows1252;
}

// Converts as much as it can, and says whether that was all.
bool ConvertToUtf8(absl::string_view bytes, absl::string_view encoding, std::string& text) {
  if (encoding == kUtf8) {
    text.assign(bytes.data(), ValidUtf8Length(bytes));
    return text.size() == bytes.size();
  }
  iconv_t converter = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) return false;
  text.resize(4 * bytes.size());  // No character takes more.
  char* in = const_cast<char*>(bytes.data());
  size_t in_left = bytes.size();
  char* out = text.data();
  size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  // Windows writes the euro as a byte that the standard leaves unused.
  while (in_left > 0 && *in == '\x80' && encoding == "GB18030") {
    constexpr absl::string_view kEuro = "€";
    out = std::ranges::copy(kEuro, out).out;
    out_left -= kEuro.size();
    ++in;
    --in_left;
    iconv(converter, &in, &in_left, &out, &out_left);
  }
  // Some converters hold a letter back, in case an accent follows.
  const bool flushed =
      iconv(converter, nullptr, nullptr, &out, &out_left) != static_cast<size_t>(-1);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 && flushed;
}

void Normalize(std::string& text) {
  absl::StrReplaceAll({{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"}}, &text);
  size_t marks = 0;
  while (absl::StartsWith(absl::string_view(text).substr(marks), kUtf8Mark)) {
    marks += kUtf8Mark.size();
  }
  text.erase(0, marks);
  // DOS ends a file with Ctrl-Z, and some exports pad it with zeros.
  text.erase(text.find_last_not_of("\x1a\0", std::string::npos, 2) + 1);
}

}  // namespace

absl::Status TextFile::ErrorAt(size_t offset, absl::string_view cause) const {
  const absl::string_view before = absl::string_view(text).substr(0, offset);
  const absl::string_view line = before.substr(before.rfind('\n') + 1);
  const auto characters = std::ranges::count_if(line, [](char c) { return (c & 0xc0) != 0x80; });
  return absl::InvalidArgumentError(absl::StrCat(name, ", line ",
                                                 std::ranges::count(before, '\n') + 1, ", column ",
                                                 characters + 1, ": ", cause));
}

bool IsKnownEncoding(absl::string_view encoding) {
  std::string text;
  // A suffix such as //IGNORE would let iconv drop what it cannot read.
  return !encoding.empty() && !absl::StrContains(encoding, '/') &&
         ConvertToUtf8("", NameForIconv(encoding), text);
}

absl::Status UnreadableWorkbook(absl::string_view name) {
  return absl::InvalidArgumentError(
      absl::StrCat(name,
                   " looks like a workbook, but is not xlsx or has a password. Save the sheet of "
                   "jobs as CSV or xlsx, and give that file"));
}

absl::StatusOr<TextFile> DecodeText(std::string name, absl::string_view bytes, Notes& notes,
                                    absl::string_view declared_encoding) {
  constexpr absl::string_view kEncodingFlag = "--encoding, such as shift-jis, gbk, big5 or cp949";
  TextFile file{.name = std::move(name)};
  const std::string declared = NameForIconv(declared_encoding);
  const absl::string_view encoding = DetectEncoding(bytes, declared);
  const bool converted = ConvertToUtf8(bytes, encoding, file.text);
  Normalize(file.text);
  if (IsWorkbook(bytes) || IsWorkbook(Trimmed(file.text))) return UnreadableWorkbook(file.name);
  if (const size_t zero = file.text.find('\0'); zero != std::string::npos) {
    return file.ErrorAt(zero, "a zero byte, so this is not text. Give a CSV or JSON file");
  }
  if (!converted) {
    return file.ErrorAt(file.text.size(),
                        absl::StrCat("this is not valid ", encoding,
                                     ". Save the file as UTF-8, or name its ", kEncodingFlag));
  }
  if (Trimmed(file.text).empty()) {
    return absl::InvalidArgumentError(absl::StrCat(file.name, " is empty"));
  }
  if (encoding == kWindows1252 && declared.empty()) {
    notes.push_back(absl::StrCat(file.name, " is not UTF-8, and was read as ", kWindows1252,
                                 ". If that garbles it, name its ", kEncodingFlag));
  }
  if (encoding != kUtf8 && ValidUtf8Length(bytes) == bytes.size() && HasMultibyteUtf8(bytes) &&
      encoding == declared) {
    notes.push_back(absl::StrCat(
        file.name, " seems to be UTF-8. If it comes out garbled, leave out --encoding"));
  }
  return file;
}

absl::StatusOr<TextFile> ReadTextFile(const std::string& path, Notes& notes,
                                      absl::string_view encoding) {
  FABSCHED_ASSIGN_OR_RETURN(const std::string bytes, ReadFile(path));
  return DecodeText(NameOfFile(path), bytes, notes,
                    ValidUtf8Length(bytes) == bytes.size() ? "" : encoding);
}

}  // namespace fabsched::client
