#include "client/files/text_file.h"

#include <string>

#include "client/text/printable.h"
#include "client/text/utf8.h"
#include "tests/client/matchers.h"

namespace fabsched::client {
namespace {

using namespace std::string_literals;  // NOLINT(google-build-using-namespace)

std::string Decoded(const std::string& bytes) {
  Notes notes;
  const absl::StatusOr<TextFile> file = DecodeText("f", bytes, notes);
  return file.ok() ? file->text : file.status().ToString();
}

absl::Status DecodingError(const std::string& bytes) {
  Notes notes;
  return DecodeText("f", bytes, notes).status();
}

TEST(DecodeText, ReadsUnicodeWithOrWithoutAMark) {
  EXPECT_EQ(Decoded("a,é"), "a,é");
  EXPECT_EQ(Decoded("\xef\xbb\xbf\xef\xbb\xbfx,é"), "x,é");
  EXPECT_EQ(Decoded("\xff\xfex\0,\0\xe9\0"s), "x,é");
  EXPECT_EQ(Decoded("\xfe\xff\0x\0,\0\xe9"s), "x,é");
  EXPECT_EQ(Decoded("x\0,\0\xe9\0"s), "x,é");
  EXPECT_EQ(Decoded("\0x\0,\0\xe9"s), "x,é");
  EXPECT_EQ(Decoded("\xff\xfe\0\0x\0\0\0"s), "x");
  EXPECT_EQ(Decoded("\xff\xfe\x3d\xd8\x00\xde"s), "😀");
}

TEST(DecodeText, SaysWhenItAssumesWindows1252) {
  Notes notes;
  EXPECT_EQ(DecodeText("f", "\x80 \xe9", notes)->text, "€ é");
  EXPECT_THAT(notes, testing::ElementsAre(testing::HasSubstr("was read as Windows-1252")));
}

TEST(DecodeText, TakesAnyLineEnd) { EXPECT_EQ(Decoded("a\r\nb\rc\r\r\nd\n\x1a"), "a\nb\nc\nd\n"); }

TEST(DecodeText, GivesThePlaceOfDamage) {
  EXPECT_THAT(DecodingError("é\r\néx\xe9"),
              IsBadInput("line 2, column 3: this is not valid UTF-8"));
  EXPECT_THAT(DecodingError("ab\x81"), IsBadInput("column 3: this is not valid Windows-1252"));
  EXPECT_THAT(DecodingError("\xff\xfex\0y"s), IsBadInput("not valid UTF-16LE"));
  EXPECT_THAT(DecodingError("one two three\0four"s), IsBadInput("column 14: a zero byte"));
}

TEST(DecodeText, TellsHowToSaveAWorkbook) {
  for (const std::string& bytes : {"PK\3\4\x14\0\0\0mimetype"s, "\xd0\xcf\x11\xe0\xa1\xb1\0\0"s,
                                   "\xef\xbb\xbf<?xml version=\"1.0\"?>"s, "\n<HTML><table>"s}) {
    EXPECT_THAT(DecodingError(bytes), IsBadInput("Save the sheet of jobs as CSV"));
  }
}

TEST(DecodeText, RefusesAnEmptyFile) {
  EXPECT_THAT(DecodingError(""), IsBadInput("f is empty"));
  EXPECT_THAT(DecodingError("\xef\xbb\xbf \r\n"), IsBadInput("f is empty"));
}

TEST(ReadTextFile, NamesTheFileAndTheCause) {
  Notes notes;
  EXPECT_THAT(ReadTextFile("no/such.csv", notes).status(), IsBadInput("no/such.csv: No such file"));
  EXPECT_THAT(ReadTextFile(".", notes).status(), IsBadInput("Is a directory"));
}

TEST(Printable, EscapesAllThatATerminalWouldObey) {
  EXPECT_EQ(Printable("\x1b[2J\n\x7f"), "\\u001b[2J\\u000a\\u007f");
  EXPECT_EQ(Printable("\xc2\x9b|\xe2\x80\xae|\x9b"), "\\u009b|\\u202e|\\x9b");
  EXPECT_EQ(Printable("Ofen-ü 炉 <b>&\""), "Ofen-ü 炉 <b>&\"");
}

TEST(Quoted, CutsBetweenCharacters) {
  EXPECT_EQ(Quoted(std::string(59, 'x') + "üü"), '"' + std::string(59, 'x') + "ü...\"");
}

TEST(DisplayWidth, CountsColumns) { EXPECT_EQ(DisplayWidth("aü炉e\u0301"), 5); }

}  // namespace
}  // namespace fabsched::client
