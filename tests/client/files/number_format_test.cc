#include "client/files/number_format.h"

#include <string>

#include "gtest/gtest.h"

namespace fabsched::client {
namespace {

struct Rendering {
  const char* code;
  const char* stored;
  const char* shown;
  const char* value;
};

TEST(NumberFormat, ShowsWhatASpreadsheetDoesButNeverRounds) {
  for (const auto& [code, stored, shown, value] : std::initializer_list<Rendering>{
           {"General", "0.30000000000000004", "0.3", "0.3"},
           {"General", "1E-5", "0.00001", "1e-05"},
           {"0", "2.026122100000417E+15", "2026122100000417", "2.02612210000042e+15"},
           {"@", "12345678901234567890", "12345678901234567890", "1.23456789012346e+19"},
           {"0", "-2.5", "-2.5", "-2.5"},
           {"0.00", "1.1", "1.10", "1.1"},
           {"#,##0.0", "1234567", "1,234,567.0", "1234567"},
           {"#.##", "0.5", ".5", "0.5"},
           {R"(000\-00"A")", "1234", "012-34A", "1234"},
           {R"(General" h")", "1.5", "1.5 h", "1.5"},
           {R"(# ?/8 "h")", "1.5", "1.5 h", "1.5"},
           {"0.00E+00", "1234", "1234", "1234"},
           {R"(0.0,"s")", "1500", "1.5s", "1500"},
           {"0.0%", "0.07", "7.0%", "7%"},
           {R"([$€-407]0_);[Red](0);"none")", "5", "€5", "5"},
           {R"([$€-407]0_);[Red](0);"none")", "-5", "(5)", "-5"},
           {R"([$€-407]0_);[Red](0);"none")", "0", "none", "0"},
           {R"([<10]0" h";0" min")", "45", "45 min", "45"},
           {";;;", "7", "7", "7"},
           {"h:mm", "1.0208333333333333", "0:30", "0:30:00"},
           {"[h]:mm", "1.0208333333333333", "24:30", "24:30:00"},
           {"[mm]:ss", "0.0625", "90:00", "1:30:00"},
           {"mm:ss", "0.0625", "30:00", "0:30:00"},
           {"mm:ss.0", "0.00014467592592592592", "00:12.500", "0:00:12.500"},
           {"[h]:mm", "-0.0625", "-1:30", "-1:30:00"},
           {"d:hh:mm", "1.5", "1:12:00", "1 days 12:00:00"},
           {"h:mm AM/PM", "46377.75", "6:00 PM", "2026-12-21 18:00:00"},
           {"mmm-yy", "46377", "Dec-26", "2026-12-21"},
           {"[$-409]dd/mm/yyyy hh:mm;@", "46377", "21/12/2026 00:00", "2026-12-21 00:00:00"},
           {"yyyy-mm-dd", "-53688", "1753-01-01", "1753-01-01"},
           {"yyyy-mm-dd", "0", "", "0:00:00"},
       }) {
    const SheetCell cell =
        NumberFormat(code).OfNumber(std::stod(stored), stored, absl::CivilDay(1899, 12, 30));
    EXPECT_EQ(cell.shown.text, shown) << code;
    EXPECT_EQ(cell.value, value) << code;
  }
}

TEST(NumberFormat, MayDressTextToo) {
  EXPECT_EQ(NumberFormat(R"("L-"@)").OfText("a").shown.text, "L-a");
  EXPECT_EQ(NumberFormat(R"("L-"0)").OfText("a").shown.text, "a");
}

}  // namespace
}  // namespace fabsched::client
