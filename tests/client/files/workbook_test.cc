#include <zip.h>

#include <map>
#include <string>

#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;

std::string Zipped(const std::map<std::string, std::string>& parts) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, xml] : parts) {
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
  }
  zip_close(archive);
  std::string bytes(1 << 16, '\0');
  zip_source_open(buffer);
  bytes.resize(zip_source_read(buffer, bytes.data(), bytes.size()));
  zip_source_free(buffer);
  return bytes;
}

// The titles Lot, Qty, Time and Release, and then `rows`. Styles 1 to 4 are a date, a duration,
// a time of day, and a number of shifts.
std::string Workbook(const std::string& rows, const std::string& properties = "") {
  return Zipped({
      {"xl/workbook.xml",
       "<x:workbook>" + properties + R"(<x:sheets><x:sheet name="Cover" r:id="a"/>
           <x:sheet name="Lots" r:id="b"/></x:sheets></x:workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationships>
           <Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/>
           <Relationship Type="x/sharedStrings" Target="text.xml"/>
           <Relationship Type="x/styles" Target="styles.xml"/></Relationships>)"},
      {"xl/text.xml",
       "<sst><si><r><t>L</t></r><r><t>ot</t></r><rPh><t>ロット</t></rPh></si>"
       "<si><t>Qty</t></si><si><t>Time</t></si><si><t>Release</t></si></sst>"},
      {"xl/styles.xml",
       R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="0\ &quot;shifts&quot;;;-"/></numFmts>
           <cellXfs><xf/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/></cellXfs></styleSheet>)"},
      {"xl/a.xml", "<worksheet/>"},
      {"xl/b.xml", R"(<worksheet><sheetData><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c>
           <c t="s"><v>2</v></c><c t="s"><v>3</v></c></row>)" +
                       rows + "</sheetData></worksheet>"},
  });
}

std::string Row(const std::string& time, const std::string& release = "") {
  return absl::StrCat(R"(<row r="3"><c><v>7</v></c><c><v>25</v></c>)", time, release, "</row>");
}

TEST(Workbook, GivesNumbersDurationsAndDatesInEitherEpoch) {
  EXPECT_EQ(Read(Workbook(Row("<c><v>448.00200000000001</v></c>")), {.decimal_mark = ','}).jobs(),
            "id: \"7\" stage_times: 448.002 size: 25\n");
  const std::string time = R"(<c s="2"><v>1.0625</v></c>)";
  const Reading read = Read(Workbook(Row(time, R"(<c s="1"><v>46377.4166666667</v></c>)")));
  EXPECT_THAT(read.job(0).stage_times(), testing::ElementsAre(25.5 * 60));
  EXPECT_EQ(read.job(0).release_time(), kDecember21 + 600);
  EXPECT_EQ(
      Read(Workbook(Row(time, R"(<c s="1"><v>44915</v></c>)"), R"(<workbookPr date1904="1"/>)"))
          .job(0)
          .release_time(),
      kDecember21);
}

TEST(Workbook, NeverPassesOverWhatAFormatHidesOrAdds) {
  const Reading wrapped = Read(Workbook(Row(R"(<c s="3"><v>1.0625</v></c>)")));
  EXPECT_THAT(wrapped.job(0).stage_times(), testing::ElementsAre(90));
  EXPECT_THAT(wrapped.notes, HasSubstr("\"1:30\" on line 3, though the format hides whole days"));
  EXPECT_THAT(Read(Workbook(Row(R"(<c s="4"><v>3</v></c>)"))).status, IsBadInput("\"3 shifts\""));
  const Reading dash = Read(Workbook(Row("<c><v>1</v></c>", R"(<c s="4"><v>0</v></c>)")),
                            {.columns = {{*JobFieldNamed("deadline"), "Release"}}});
  EXPECT_FALSE(dash.job(0).has_deadline());
  EXPECT_THAT(dash.notes, HasSubstr("hides the 0 in deadline on line 3"));
}

TEST(Workbook, ARemarkInTheMarginIsIgnoredWithANote) {
  const Reading read =
      Read(Workbook(Row("<c><v>1</v></c>", R"(<c r="F3" t="str"><v>hot</v></c>)")));
  EXPECT_EQ(read.ids(), "7");
  EXPECT_THAT(read.notes, HasSubstr("ignored the column 6 (no title)"));
}

TEST(Workbook, ChoosesTheSheet) {
  const std::string bytes = Workbook(Row("<c><v>1</v></c>"));
  EXPECT_THAT(Read(bytes).notes, HasSubstr("read only \"Lots\""));
  EXPECT_EQ(Read(bytes, {.sheet = "2"}).ids(), "7");
  EXPECT_THAT(Read(bytes, {.sheet = "cover"}).status, IsBadInput("sheet \"Cover\" has no header"));
  EXPECT_THAT(Read(bytes, {.sheet = "3"}).status, IsBadInput("Its sheets are \"Cover\", \"Lots\""));
}

TEST(Workbook, ErrorsAndUncalculatedFormulasAreFaults) {
  EXPECT_THAT(Read(Workbook(Row(R"(<c t="e"><v>#N/A</v></c>)"))).status,
              IsBadInput("sheet \"Lots\", line 3, column 3 (\"Time\"): \"#N/A\""));
  EXPECT_THAT(Read(Workbook(Row("<c><v>1</v></c>", "<c><f>A1</f></c>"))).status,
              IsBadInput("never calculated"));
  EXPECT_EQ(Read(Workbook(Row("<c><v>1</v></c>", R"(<c t="str"><f>""</f><v/></c>)"))).ids(), "7");
  const std::string formula = Row("<c><f>A1</f><v>0</v></c>");
  EXPECT_EQ(Read(Workbook(formula)).ids(), "7");
  const std::string stale = R"(<calcPr fullCalcOnLoad="1"/>)";
  EXPECT_THAT(Read(Workbook(formula, stale)).status, IsBadInput("never calculated"));
  EXPECT_THAT(Read(Workbook(Row("<c><f>A1</f><v>4</v></c>"), stale)).notes,
              HasSubstr("may be stale"));
}

TEST(Workbook, FollowsRelationsWithBackslashesAndReadsEscapes) {
  const std::string bytes = Zipped({
      {"_rels\\.rels", R"(<R><Relationship Type="x/officeDocument" Target="\a\Book.xml"/></R>)"},
      {"a\\book.xml", R"(<w><sheets><sheet name="S" r:id="s"/></sheets></w>)"},
      {"a\\_rels\\book.xml.rels", R"(<R><Relationship Id="s" Target="..\b\s.xml"/></R>)"},
      {"b/s.xml", R"(<w><sheetData><row><c><v>id</v></c><c><v>size</v></c><c><v>time</v></c></row>
          <row><c t="str"><v>_x005F_x0031__x00e9__xD83D__xDE00_</v></c><c><v>1</v></c><c><v>1</v></c></row>
          </sheetData></w>)"},
  });
  EXPECT_EQ(Read(bytes).ids(), "_x0031_é😀");
}

TEST(Workbook, RefusesWhatIsDamagedOrOfAnotherKind) {
  EXPECT_THAT(Read(Workbook("").substr(0, 300)).status, IsBadInput("damaged workbook"));
  EXPECT_THAT(Read(Workbook("<row>")).status, IsBadInput("is not XML"));
  EXPECT_THAT(Read(Zipped({{"content.xml", "<a/>"}})).status, IsBadInput("is not xlsx"));
}

TEST(Workbook, RefusesWhatWouldUnpackToTooMuch) {
  std::string bytes = Zipped({{"xl/workbook.xml", "<workbook/>"}});
  bytes[bytes.find("PK\1\2") + 27] = 0x40;  // The directory now says that it has a gigabyte.
  EXPECT_THAT(Read(bytes).status, IsBadInput("unpacks to more than 128 MiB"));

  std::string far_cells;
  for (int row = 0; row < 300; ++row) far_cells += R"(<row><c r="XFD1"><v>1</v></c></row>)";
  EXPECT_THAT(Read(Workbook(far_cells)).status, IsBadInput("unpacks to more than 128 MiB"));
}

}  // namespace
}  // namespace fabsched::client
