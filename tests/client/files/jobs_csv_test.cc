#include <algorithm>
#include <cmath>
#include <random>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "client/files/csv_numbers.h"
#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

absl::Status CsvError(const std::string& bytes, int stages = 2) {
  return Read(bytes, {}, stages).status;
}

std::string JobsOf(const std::string& bytes, int stages = 2) {
  return Read(bytes, {}, stages).jobs();
}

class SavedAnotherWay : public testing::TestWithParam<const char*> {};

TEST_P(SavedAnotherWay, GivesTheSameJobs) {
  EXPECT_EQ(JobsOf(GetParam()),
            "id: \"007\" stage_times: 1.234 stage_times: 1250.5 size: 25 "
            "deterioration_rate: 0.624 family: \"A\" release_time: 30\n"
            "id: \"L2\" stage_times: 2 stage_times: 3 size: 6\n");
}

#define HEADER "id,stage1_time,stage2_time,size,deterioration_rate,family,release_time"

INSTANTIATE_TEST_SUITE_P(
    JobsCsv, SavedAnotherWay,
    testing::Values(
        HEADER "\n007,1.234,1250.5,25,0.624,A,30\nL2,2,3,6,0,,0\n",
        // No last line end, and optional cells left empty or out.
        HEADER "\r007,1.234,1250.5,25,0.624,A,30\rL2,2,3,6",
        // Quotes, spaces and thousands.
        HEADER "\n\"007\" , \"1.234\",\"1,250.50\",25.0,62.4%,A\u00a0,3E+01\n L2 ,2.,3,6,,\"\",\n",
        // A title, empty rows, a comment, a repeated header and totals.
        "Lots, night shift\n,,,\n" HEADER
        ",,\n\n=\"007\",1.234,1250.5,25,.624,A,30,,\n,,,\n# late\n" HEADER
        "\nL2,2,3,6\nTotal,3.234,,31\n",
        // Excel in Germany.
        "sep=;\r\nLot;P1;P2;Wafers;Rate;Recipe;Release\r\n007;1,234;1.250,5;25;0,624;A;30\r\n"
        "L2;2;3;6;;;\r\n",
        // Tabs, another order, units, and a column that is not ours.
        "\t\tRECIPE\tStage 2 Time (min)\tstage1_time_min\tLot ID\tNote\tQty\tWear "
        "(%)\tReleaseTime\n"
        "\t\tA\t1\u202f250,5\t1,234\t007\t\"two\nlines\"\t25\t62,4\t30\n"
        "\t\t\t3\t2\tL2\t12\" wafer\t6\n"));

#undef HEADER

TEST(JobsCsv, KeepsIdsAsTyped) {
  EXPECT_EQ(JobsOf("id,time,size\n1E5,1,1\n\"a,\"\"b\"\"\",1,1\n#3,1,1\nTotal,7,1", 1),
            "id: \"1E5\" stage_times: 1 size: 1\n"
            "id: \"a,\\\"b\\\"\" stage_times: 1 size: 1\n"
            "id: \"#3\" stage_times: 1 size: 1\n"
            "id: \"Total\" stage_times: 7 size: 1\n");
}

TEST(JobsCsv, AHeaderAloneIsNoJobs) { EXPECT_EQ(JobsOf("id,p1,p2,size\n"), ""); }

TEST(JobsCsv, NamesIgnoredColumnsOnceAndKnowsTheLines) {
  const Reading read =
      Read(",id,lot,p1,stage2_time,size,Owner\n\n0,a,x,1,2,3,\"x\ny\"\n1,b,x,1,2,3,z", {}, 2);
  EXPECT_EQ(read.notes,
            "f.csv: read stage1_time from \"p1\"\nf.csv: ignored the columns 1 (no title), "
            "\"lot\", \"Owner\"");
  EXPECT_THAT(read.file.job_lines, ElementsAre(3, 5));
}

TEST(JobsCsv, ListsSeveralFaultsWithTheirPlaces) {
  const absl::Status status = CsvError("id,p1,p2,size\na,1:3,2,3\n,1,2,2.5\nc,1,NaN\n");
  EXPECT_THAT(status, IsBadInput("f.csv, line 2, column 2 (\"p1\"): \"1:3\" is not a number"));
  EXPECT_THAT(status, IsBadInput("line 3, column 1 (\"id\"): the cell is empty"));
  EXPECT_THAT(status, IsBadInput("line 3, column 4 (\"size\"): \"2.5\" is not a whole number"));
  EXPECT_THAT(status, IsBadInput("line 4, column 3 (\"p2\"): \"NaN\" is not a number"));
  EXPECT_THAT(status, IsBadInput("line 4, column 4 (\"size\"): the cell is empty"));
}

TEST(JobsCsv, CountsTheFaultsBeyondTen) {
  std::string csv = "id,p1,p2,size\n";
  for (int row = 0; row < 25; ++row) csv += "a,x,1,1\n";
  EXPECT_THAT(CsvError(csv), IsBadInput("\nand 15 more faults"));
}

TEST(JobsCsv, DoesNotGuessBetweenDecimalsAndThousands) {
  EXPECT_THAT(CsvError("id;p1;p2;size\na;1,234;2;3"),
              IsBadInput("line 2, column 2 (\"p1\"): \"1,234\" may have decimals or thousands"));
  EXPECT_THAT(CsvError("id\tp1\tp2\tsize\na\t1.234\t2\t3"), IsBadInput("--decimal-mark"));
  EXPECT_THAT(CsvError("id,p1,p2,size\na,\"1,234\",2,3"), IsBadInput("decimals or thousands"));
  EXPECT_THAT(CsvError("id,p1,p2,size\na,1.234,2.5,3\nb,\"2,5\",1,1"), IsBadInput("thousands"));
}

TEST(JobsCsv, LetsTheFileSettleANumber) {
  EXPECT_THAT(JobsOf("id;p1;p2;size;weight\na;1.234;2;3;4.5"), HasSubstr("stage_times: 1.234 "));
  EXPECT_THAT(JobsOf("id,p1,p2,size\na,1.234,2,3"), HasSubstr("stage_times: 1.234 "));
  EXPECT_THAT(JobsOf("id;p1;p2;size\na;1.234;2,5;3"), HasSubstr("stage_times: 1234 "));
  EXPECT_THAT(JobsOf("id;p1;p2;size\na;1.234;0.624;3"), HasSubstr("stage_times: 1.234 "));
  EXPECT_THAT(JobsOf("id,p1,p2,size\na,\"1,234\",2.5,3"), HasSubstr("stage_times: 1234 "));
}

TEST(JobsCsv, RefusesWhatWouldShiftOrSwallowCells) {
  EXPECT_THAT(CsvError("id,p1,p2,size\na,1,5,2,3"),
              IsBadInput("line 2, column 5: \"3\" lies beyond"));
  EXPECT_THAT(CsvError("id,p1,p2,size,note\na,1,2,3,\"oops\nb,1,2,3\n"),
              IsBadInput("line 2, column 5: this cell starts with a quote"));
  EXPECT_THAT(CsvError("id,p1,p2,size,note\na,1,2,3,\"hot\" lot\nb,1,2,3,\"x\"\n"),
              IsBadInput("line 2, column 5: this cell starts with a quote"));
  EXPECT_THAT(CsvError("id,p1,p2,size\n\"a,1,2,3\nb\",1,2,3"), IsBadInput("over several lines"));
}

TEST(JobsCsv, ExplainsAHeaderThatWillNotDo) {
  EXPECT_THAT(CsvError("a1,1,2,3\n"), IsBadInput("has no CSV header"));
  EXPECT_THAT(CsvError("id,p1,p2\n"), IsBadInput("line 1: the header has no column for size"));
  EXPECT_THAT(CsvError("id,p1,size\n"), IsBadInput("stage2_time, and the shop has 2 stages"));
  EXPECT_THAT(CsvError("id,p1,p2,size\na,1,2,3", 1), IsBadInput("the shop has only 1 stage"));
  EXPECT_THAT(CsvError("id,p1,p2,p3,size\na,1,2,3,4"), IsBadInput("--rebatching"));
  EXPECT_THAT(CsvError("lot,job,p1,p2,size\n"), IsBadInput("column 1 (\"lot\") both give id"));
}

TEST(NumberReader, RefusesWhatIsNoNumber) {
  const NumberReader reader(';');
  for (const char* cell :
       {".", "-", "1e", "e5", "1,2,3", "1.2.3", "12 34", "0x10", "inf", "1e999", "--1", "5%"}) {
    EXPECT_THAT(reader.Read(cell).status(), IsBadInput("is not a number")) << cell;
  }
}

TEST(NumberReader, ReadsBackAnyDoubleWithEitherMark) {
  std::mt19937_64 engine(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const double value = std::ldexp(static_cast<double>(engine() >> 11), trial % 120 - 100);
    std::string cell = absl::StrFormat("%.17g", value);
    if (trial % 2 == 1) std::ranges::replace(cell, '.', ',');
    NumberReader reader(';');
    reader.Observe(trial % 2 == 1 ? "0,5" : "0.5");
    EXPECT_EQ(reader.Read(cell).value_or(-1), value) << cell;
  }
}

}  // namespace
}  // namespace fabsched::client
