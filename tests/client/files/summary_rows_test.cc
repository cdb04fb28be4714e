#include <random>
#include <string>

#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;

Reading ReadLots(const std::string& rows) { return Read("id,size,time\n" + rows); }

TEST(SummaryRows, SubtotalsAndTheirTotalAreSkippedWithANote) {
  const Reading read = Read(
      "Lot,Recipe,Wafers,Duration\nA,OX,25,240\nB,OX,25,210\nOX Total,,50,450\nC,NIT,12,300\n"
      "NIT Total,,12,300\nGrand Total,,62,750\n");
  EXPECT_EQ(read.ids(), "A B C");
  EXPECT_THAT(read.notes, HasSubstr("skipped the totals on lines 4 (\"OX Total\"), 6 (\"NIT"));
  EXPECT_THAT(read.file.job_lines, testing::ElementsAre(2, 3, 5));
}

TEST(SummaryRows, AreFoundAnywhereAndInAnyLanguage) {
  for (const char* rows : {
           "Yhteensä,62,750\nA,25,240\nB,25,210\nC,12,300",
           "A,25,240\nYhteensä,62,750\nB,25,210\nC,12,300",
           "A,25,240\nB,25,210\nC,12,300\nÖsszesen,62,750",
           "A,25,240\nB,25,210\nC,12,300\n,62,750",
           "A,25,240\nB,25,210\nC,12,300\n合計,62,",
           "A,25,240\nB,25,210\nOX razem,50,450\nC,12,300\nNIT razem,12,300",
           "Razem,62,750\nA,25,240\nB,25,210\nOX razem,50,450\nC,12,300\nNIT razem,12,300",
           "Oxide (2),50,450\n  A,25,240\n  B,25,210\nNitride (1),12,300\n  C,12,300",
           "Oxide,50,450\nA,25,240\nB,25,210\nNitride,12,300\nC,12,300\nAll,62,750",
           "Oxide\nA,25,240\nB,25,210\nNitride\nC,12,300\n(3 rows)",
           "A,25,240\nB,25,210\nC,12,300\nAverage,20.67,250\nTotal,62,750",
       }) {
    EXPECT_EQ(ReadLots(rows).ids(), "A B C") << rows;
  }
}

TEST(SummaryRows, CountsAndExtremesAreNoLots) {
  EXPECT_EQ(ReadLots("101,25,240\n102,25,210\n2,50,450\nMax,25,240").ids(), "101 102");
  EXPECT_EQ(ReadLots("0,1,2\n1,2,3\n2,3,5").ids(), "0 1 2");
  EXPECT_EQ(ReadLots("Max,1,2\nEva,2,3").ids(), "Max Eva");
}

TEST(SummaryRows, LotsThatEqualASumByChanceStay) {
  EXPECT_EQ(ReadLots("L1,1,2\nL2,2,3\nL3,3,5").ids(), "L1 L2 L3");
  EXPECT_EQ(ReadLots("L1,25,60\nHOT,25,60").ids(), "L1 HOT");
  EXPECT_EQ(ReadLots("alpha,1,2\nbeta,2,3\ngamma,3,5").ids(), "alpha beta gamma");
  EXPECT_EQ(ReadLots("SUM-1,25,60\nSUM-2,25,60").ids(), "SUM-1 SUM-2");

  const Reading unsure = ReadLots("L1,1,2\nL2,2,3\nHOT,3,5\nL4,9,9");
  EXPECT_EQ(unsure.ids(), "L1 L2 HOT L4");
  EXPECT_THAT(unsure.notes, HasSubstr("may be a total on line 4 (\"HOT\") was read as a job"));
}

TEST(SummaryRows, NoSerialLotIsEverLostAmongSmallNumbers) {
  std::mt19937 engine(1);
  for (int trial = 0; trial < 300; ++trial) {
    const int lots = 2 + trial % 12;
    std::string rows;
    for (int i = 0; i < lots; ++i) {
      absl::StrAppend(&rows, "L", i, ",", 1 + engine() % 3, ",", 1 + engine() % 3, "\n");
    }
    EXPECT_EQ(ReadLots(rows).file.problem.jobs_size(), lots) << rows;
  }
}

TEST(SummaryRows, ALotWithoutItsFiguresIsAFaultAndNoCaption) {
  EXPECT_THAT(ReadLots("L1,1,2\nL2\n").status, IsBadInput("line 3, column 3"));
  EXPECT_THAT(ReadLots("L1,1,2\nL2;2;3\n").status, IsBadInput("line 3, column 3"));
}

TEST(RuledLists, AreReadWithoutTheirRulesAndPageTitles) {
  for (const char* list : {
           "21.12.2026   List   1\n-----------\n|Lot |Qty|Duration|\n|---------|\n|101 | 25|  "
           "240,0 |\n"
           "21.12.2026   List   2\n|Lot |Qty|Duration|\n|102 | 12|  210,5 |\n|*   | 37|  450,5 "
           "|\n-----------\n",
           "| Lot | Qty | Duration |\n|:--|--:|--:|\n| 101 | 25 | 240 |\n| 102 | 12 | 210.5 |\n",
           " lot | qty | duration\n-----+-----+------\n 101 |  25 | 240\n 102 |  12 | 210.5\n(2 "
           "rows)\n",
           "LOT ID   QTY   DURATION\n------ ----- ----------\n101       25        240\n102       "
           "12      210.5\n",
       }) {
    EXPECT_EQ(Read(list).jobs(),
              "id: \"101\" stage_times: 240 size: 25\nid: \"102\" stage_times: 210.5 size: 12\n")
        << list;
  }
}

TEST(DittoMarks, ThatSwallowARowAreNamed) {
  EXPECT_THAT(Read("Lot,Wafers,Duration,Comment\nA,25,60,\"\nB,25,60,\"\nC,25,60,ok\n").notes,
              HasSubstr("joins lines 2 to 3"));
}

}  // namespace
}  // namespace fabsched::client
