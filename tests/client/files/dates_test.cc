#include <string>

#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;

Reading ReadReleases(const std::vector<std::string>& cells, const ClockOptions& clock) {
  std::string csv = "id;size;time (min);release\n";
  for (size_t i = 0; i < cells.size(); ++i) absl::StrAppend(&csv, "L", i, ";1;60;", cells[i], "\n");
  return Read(csv, {.clock = clock});
}

ClockOptions InBerlin(const std::string& now) {
  ClockOptions clock = {.now = now};
  EXPECT_TRUE(absl::LoadTimeZone("Europe/Berlin", &clock.zone.emplace()));
  return clock;
}

TEST(Dates, AreReadAsExportsWriteThem) {
  for (const char* cell :
       {"2026-12-21 19:30", "2026-12-21T19:30:00.000Z", "2026-12-22T03:30+08:00",
        "2026-12-21 14:30:00 -0500", "21.12.2026 19:30", "21.12.26 19.30", "21/12/2026 19:30:00",
        "12/21/26 7:30 PM", "26/12/21 19:30", "2026/12/21 下午 07:30",
        "21-DEC-26 07.30.00.000000 PM", "Mon, Dec 21st, 2026 7:30pm", "2026年12月21日 19:30",
        "20261221T193000", "202612211930", "19:30", "7:30 p.m.", "690", "11.5 h"}) {
    EXPECT_EQ(ReadReleases({cell}, {.now = "2026-12-21 08:00"}).job(0).release_time(),
              kDecember21 + 19.5 * 60)
        << cell;
  }
}

TEST(Dates, ThatDoNotExistAreRefused) {
  for (const char* cell : {"2026-02-30", "2026-12-21 25:00", "13:00 PM", "2026-12-21 10:00 CET",
                           "31.12.9999", "12/21", "soon"}) {
    EXPECT_THAT(ReadReleases({cell}, {.now = "2026-12-21"}).status, IsBadInput("line 2, column 4"))
        << cell;
  }
}

TEST(Dates, DayAndMonthAreNeverGuessed) {
  EXPECT_THAT(ReadReleases({"01/02/2027"}, {}).status,
              IsBadInput("may be 2027-02-01 or 2027-01-02. Add --date-order"));
  const double january_2 = kDecember21 + 12 * 24 * 60;
  EXPECT_EQ(
      ReadReleases({"01/02/2027"}, {.date_order = DateOrder::kMonthFirst}).job(0).release_time(),
      january_2);
  EXPECT_EQ(ReadReleases({"02/01/2027", "21/12/2026"}, {}).job(0).release_time(), january_2);
  EXPECT_THAT(ReadReleases({"12/21/2026", "21/12/2026"}, {}).status, IsBadInput("another order"));
}

TEST(Dates, ANightOnWhichTheClocksChangeHasItsTrueLength) {
  const auto minutes_until = [](const char* now, const char* release) {
    const Reading read = ReadReleases({release}, InBerlin(now));
    return read.job(0).release_time() - read.file.problem.current_time();
  };
  EXPECT_EQ(minutes_until("2026-03-28 22:00", "2026-03-29 06:00"), 7 * 60);
  EXPECT_EQ(minutes_until("2026-10-24 22:00", "06:00"), 9 * 60);
  EXPECT_EQ(minutes_until("2026-10-25 01:30", "2026-10-25 02:30"), 60);
  EXPECT_EQ(minutes_until("2026-10-25 01:30", "2026-10-25 02:30+01:00"), 120);
  EXPECT_THAT(ReadReleases({"2026-10-25 02:30"}, InBerlin("")).notes, HasSubstr("comes twice"));
  EXPECT_THAT(ReadReleases({"2026-03-29 02:30"}, InBerlin("")).status,
              IsBadInput("clocks go forward"));
}

TEST(Dates, TwoRunsShareOneClock) {
  for (const char* now : {"2026-12-21 08:00", "2026-12-21 09:15"}) {
    const Reading read = ReadReleases({"2026-12-21 11:00"}, InBerlin(now));
    ASSERT_TRUE(read.file.clock);
    EXPECT_EQ(read.job(0).release_time(), kDecember21 + 10 * 60);
    EXPECT_EQ(read.file.clock->Format(read.file.problem.current_time()), now);
  }
}

TEST(Dates, WithoutNowThePlanStartsAtTheEarliestRelease) {
  const Reading read = ReadReleases({"2026-12-21 10:00", "", "2026-12-21 09:00"}, {});
  EXPECT_EQ(read.file.problem.current_time(), kDecember21 + 9 * 60);
  EXPECT_EQ(read.job(1).release_time(), kDecember21 + 9 * 60);
  EXPECT_THAT(ReadReleases({"2026-12-21 10:00"}, {.now = "5"}).status,
              IsBadInput("needs a date too"));
}

TEST(Dates, ADueDateLastsToTheEndOfItsDayAndMayHaveItsTimeBesideIt) {
  const ReadOptions options = {.clock = {.now = "2026-12-21"}};
  EXPECT_EQ(Read("id,size,time,due\na,1,1,2026-12-21", options).job(0).due_time(),
            kDecember21 + 24 * 60);
  EXPECT_EQ(
      Read("id,size,time,Due date,Due time\na,1,1,23.12.2026,06:00", options).job(0).due_time(),
      kDecember21 + 54 * 60);
}

TEST(Dates, InJsonGoWithNumbersThatCountFromNow) {
  const Reading read = ReadBytes(
      R"({"stages": [{"machines": [{"availableTime": 30, "downtimes": [{"startTime": "2026-12-21 14:00", "endTime": 420}]}]}],
          "jobs": [{"stageTimes": [5], "releaseTime": -10}]})",
      {.clock = {.now = "2026-12-21 08:00", .zone = absl::UTCTimeZone()}});
  ASSERT_TRUE(read.status.ok()) << read.status;
  const v1::Machine& machine = read.file.problem.stages(0).machines(0);
  EXPECT_EQ(machine.available_time(), kDecember21 + 510);
  EXPECT_EQ(machine.downtimes(0).start_time(), kDecember21 + 840);
  EXPECT_EQ(machine.downtimes(0).end_time(), kDecember21 + 900);
  EXPECT_EQ(read.job(0).release_time(), kDecember21 + 470);
  EXPECT_EQ(read.job(0).stage_times(0), 5);
  EXPECT_FALSE(read.job(0).has_due_time());
}

TEST(TimesOfDay, CountFromMidnightOrLieNearNow) {
  const std::string csv = "Lot,Wafers,Duration (min),Arrival time (hhmm)\nA,25,60,0130\n";
  EXPECT_EQ(Read(csv).job(0).release_time(), 90);
  EXPECT_EQ(Read(csv, {.clock = {.now = "1:00"}}).file.problem.current_time(), 60);
  EXPECT_EQ(Read(csv, {.clock = {.now = "2026-12-20 22:00"}}).job(0).release_time(),
            kDecember21 + 90);
}

TEST(TimesOfDay, AndDayNumbersAreNotTakenForPlainNumbers) {
  EXPECT_THAT(ReadReleases({"0830", "1400"}, {}).status,
              IsBadInput("(\"release\"): \"0830\" looks like a time of day"));
  EXPECT_THAT(ReadReleases({"46377.5"}, {.now = "2026-12-21"}).status,
              IsBadInput("spreadsheet's number for a date"));
}

TEST(Dates, ThatHaveLostTheirFormatAreFoundAmongOthers) {
  EXPECT_THAT(ReadReleases({"21.12.2026 10:00", "46377.5"}, {}).status,
              IsBadInput("\"46377.5\" looks like"));
  EXPECT_THAT(ReadReleases({"14:00", "0830"}, {}).status, IsBadInput("\"0830\" looks like"));
  EXPECT_THAT(Read("id,size,time,deadline\nA,1,1,2026-12-22\nB,1,1,46378\nC,1,1,none",
                   {.clock = {.now = "2026-12-21"}})
                  .status,
              IsBadInput("\"46378\" looks like"));
}

TEST(UnixTimes, ABlankReleaseAmongThemIsPointedOut) {
  EXPECT_THAT(
      ReadReleases({"", "1797840000"}, {}).notes,
      testing::AllOf(HasSubstr("\"L0\" has no release time"), HasSubstr("--now 1797840000")));
  const Reading read = ReadReleases({"", "1797840000"}, {.now = "1797840000"});
  EXPECT_EQ(read.job(0).release_time(), 1797840000);
  EXPECT_THAT(read.notes, testing::Not(HasSubstr("--now")));
  EXPECT_THAT(ReadReleases({"1797840000"}, {.now = "2026-12-21"}).status,
              IsBadInput("--time-unit s"));
}

}  // namespace
}  // namespace fabsched::client
