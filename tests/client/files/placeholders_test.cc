#include <string>

#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;

// Lot A has the odd cell, and lot B a good one.
Reading ReadOddCell(const std::string& title, const std::string& odd, const std::string& good) {
  return Read(absl::StrCat("id;size;time (min);", title, "\nA;1;5;", odd, "\nB;1;5;", good),
              {.clock = {.now = "2026-12-21"}});
}

TEST(Placeholders, ForNoDateLeaveTheOtherDeadlines) {
  for (const char* cell :
       {"31.12.9999 00:00", "9999-12-31T23:59:59.997", "1753-01-01", "00.00.0000",
        "0000-00-00 00:00:00", "01.01.0001", "1/0/1900", "1970-01-01", "31-DEC-4712", "99991231",
        "00000000", "0", "unlimited", "No limit", "TBD", "—", "NaT", "∞"}) {
    const Reading read = ReadOddCell("Deadline", cell, "21.12.2026 12:00");
    EXPECT_FALSE(read.job(0).has_deadline()) << cell;
    EXPECT_EQ(read.job(1).deadline(), kDecember21 + 720) << cell;
    EXPECT_THAT(read.notes, HasSubstr(absl::StrCat("\"", cell, "\" on line 2")));
  }
}

TEST(Placeholders, LeaveTheOtherLimitsOfEveryKind) {
  EXPECT_THAT(ReadOddCell("stage1_max_wait", "unlimited", "9999").jobs(),
              HasSubstr("max_wait: 9999"));
  EXPECT_THAT(ReadOddCell("stage1_machines", "any", "S1-M2").jobs(), HasSubstr("\"S1-M2\""));
  const Reading split = ReadOddCell("Due date;Due time", "open;00:00", "21.12.2026;06:00");
  EXPECT_FALSE(split.job(0).has_due_time());
  EXPECT_EQ(split.job(1).due_time(), kDecember21 + 360);
  EXPECT_EQ(ReadOddCell("stage1_family", "open", "NA").job(0).steps(0).family(), "open");
}

TEST(Placeholders, ThatAreNotKnownNeverCostAColumnOfLimits) {
  for (const auto& [title, odd, good] : {std::tuple("Deadline", "ask Kim", "12:00"),
                                         {"Deadline", "21.12.2206", "12:00"},
                                         {"Deadline", "01/02/2027", ""},
                                         {"Stage 1 Q-time", "see note", "60"},
                                         {"stage1_max_time", "-1", "60"},
                                         {"stage1_machines", "F9", "S1-M1"}}) {
    EXPECT_THAT(ReadOddCell(title, odd, good).status, IsBadInput("line 2, column 4")) << odd;
  }
}

TEST(SpreadsheetErrors, AreRefusedInEveryColumnThatIsRead) {
  for (const char* error : {"#N/A", "#REF!", "#DIV/0!", "#NAME?", "#NV", "#WERT!", "#¡VALOR!",
                            "#Н/Д", "Err:502", "#####"}) {
    for (const char* title : {"family", "stage1_family", "Due", "weight", "release"}) {
      EXPECT_THAT(ReadOddCell(title, error, "1").status,
                  IsBadInput(absl::StrCat("\"", error, "\" is a spreadsheet's error")));
    }
    EXPECT_THAT(Read(absl::StrCat("id,size,time\n", error, ",1,1")).status, IsBadInput("column 1"));
    EXPECT_EQ(ReadOddCell("Comment", error, "").ids(), "A B");
  }
}

}  // namespace
}  // namespace fabsched::client
