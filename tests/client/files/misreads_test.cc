// Files that are easy to read wrongly. openpyxl and XlsxWriter wrote the workbooks among them.
#include <cstdlib>
#include <optional>
#include <string>

#include "absl/cleanup/cleanup.h"
#include "client/files/read_file.h"
#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr double kJanuary11 = kDecember21 + 21 * 24 * 60;

std::string Case(const std::string& name) { return ReadFile(FABSCHED_CASES "/" + name).value(); }

TEST(Misreads, AFailedLookUpIsNoFamily) {
  EXPECT_THAT(Read(Case("na_family.xlsx")).status,
              IsBadInput("line 3, column 4 (\"family\"): \"#N/A\" is a spreadsheet's error"));
}

TEST(Misreads, AFormulaThatWasNeverCalculatedHasNoValue) {
  for (const char* name : {"xw_formula.xlsx", "tstr.xlsx", "formula_family.xlsx"}) {
    EXPECT_THAT(Read(Case(name), {.skip_bad_jobs = true}).status,
                IsBadInput("(\"family\"): this formula was never calculated. Open the file"));
  }
}

TEST(Misreads, TimesAreAsShown) {
  EXPECT_EQ(
      Read(Case("midnight.xlsx"), {.clock = {.now = "2026-12-21 22:00"}}).job(1).release_time(),
      kDecember21 + 24.5 * 60);
  EXPECT_THAT(Read(Case("mmss.xlsx")).job(0).stage_times(), ElementsAre(12.5));
  EXPECT_THAT(Read(Case("dhm.xlsx")).jobs(), HasSubstr("time: 360 max_time: 2160"));
  EXPECT_EQ(Read(Case("iso_midnight.xlsx")).job(0).due_time(), kDecember21 + 24 * 60);
  EXPECT_THAT(Read(Case("unit_format.xlsx"), {}, 2).jobs(),
              HasSubstr("stage_times: 30 stage_times: 210 size: 25 deterioration_rate: 0.015"));
}

TEST(Misreads, PartsAndStylesAreFoundWhereverTheyAre) {
  for (const char* name : {"hancom.xlsx", "other_part_names.xlsx"}) {
    EXPECT_EQ(Read(Case(name)).jobs(),
              "id: \"L1\" stage_times: 240 size: 25\nid: \"L2\" stage_times: 1590 size: 25\n");
  }
}

TEST(Misreads, IdsAreAsShown) {
  EXPECT_EQ(Read(Case("longid.xlsx")).ids(), "2026122100000417 L");
  EXPECT_EQ(Read(Case("idfmt.xlsx")).ids(), "L0417 L1234.1");
  EXPECT_EQ(Read(Case("esc.xlsx")).jobs(),
            "id: \"L 1\" stage_times: 30 size: 5 family: \"oxide\"\n"
            "id: \"L2\" stage_times: 30 size: 5 family: \"oxide\"\n");
}

TEST(Misreads, OneLotWithoutADeadlineLeavesTheOthersTheirs) {
  const Reading read =
      Read(Case("no_date_placeholder.csv"), {.clock = {.now = "2027-01-11 08:00"}});
  EXPECT_FALSE(read.job(0).has_deadline());
  EXPECT_EQ(read.job(1).deadline(), kJanuary11 + 12 * 60);
}

// Its start and end, in hours from midnight on 11 January.
std::vector<double> DowntimeAt(const std::string& now, const std::string& json) {
  const Reading read =
      ReadBytes(json, {.clock = {.now = "2027-01-11 " + now, .zone = absl::UTCTimeZone()}});
  if (!read.status.ok()) return {};
  const v1::Downtime& down = read.file.problem.stages(0).machines(0).downtimes(0);
  return {(down.start_time() - kJanuary11) / 60, (down.end_time() - kJanuary11) / 60};
}

TEST(Misreads, ADowntimeWithoutDatesIsTheFirstThatHasNotEnded) {
  const std::string night = Case("night_downtime.json");
  EXPECT_THAT(DowntimeAt("08:00", night), ElementsAre(22, 30));
  EXPECT_THAT(DowntimeAt("23:00", night), ElementsAre(22, 30));
  EXPECT_THAT(DowntimeAt("05:00", night), ElementsAre(-2, 6));
  const auto between = [](const char* start, const char* end) {
    return DowntimeAt("08:00",
                      absl::StrCat(R"({"stages": [{"machines": [{"downtimes": [{"endTime": ")", end,
                                   R"(", "startTime": ")", start, "\"}]}]}]}"));
  };
  EXPECT_THAT(between("19:00", "21:00"), ElementsAre(19, 21));
  EXPECT_THAT(between("22:00", "24:00"), ElementsAre(22, 24));
  EXPECT_THAT(between("06:00", "06:00"), ElementsAre(30, 30));
  EXPECT_THAT(between("2027-01-13 22:00", "06:00"), ElementsAre(70, 78));
  EXPECT_THAT(between("22:00", "2027-01-13 06:00"), ElementsAre(46, 54));
  EXPECT_THAT(between("60", "22:00"), ElementsAre(9, 22));
}

Reading ReadTenOClock(const std::string& title, const std::string& zone) {
  ClockOptions clock = {.now = "2026-12-21"};
  EXPECT_TRUE(absl::LoadTimeZone(zone, &clock.zone.emplace()));
  return Read("id;size;time;" + title + "\nL1;25;30;2026-12-21 10:00", {.clock = clock});
}

TEST(Misreads, AZoneInATitleCounts) {
  EXPECT_EQ(Read(Case("zone_b.csv")).job(0).release_time(), kDecember21 + 2 * 60);
  for (const auto& [title, hour] : {std::pair("Release (UTC+8)", 2.0),
                                    {"Release [GMT+05:30]", 4.5},
                                    {"Release (UTC−5)", 15},
                                    {"release_utc", 10},
                                    {"Release UTC+1", 9},
                                    {"Release (+0900)", 1},
                                    {"Release (yyyy-mm-dd hh:mm, utc + 8)", 2},
                                    {"Release (Asia/Taipei)", 2},
                                    {"Release (JST)", 1},
                                    {"Release (EST)", 15},
                                    {"Release (ET)", 15},
                                    {"Release (est.)", 15}}) {
    EXPECT_EQ(ReadTenOClock(title, "America/New_York").job(0).release_time(),
              kDecember21 + hour * 60)
        << title;
  }
  for (const char* title :
       {"Release (EST)", "Deadline (CET)", "Release (UTC+5.5)", "Release (Asia/Taipeh)"}) {
    EXPECT_THAT(ReadTenOClock(title, "Asia/Taipei").status, IsBadInput("--time-zone")) << title;
  }
  EXPECT_THAT(ReadTenOClock("Release (Eastern)", "UTC").notes, HasSubstr("If it is a time zone"));
}

Reading ReadUnder(const char* tz, const std::string& csv) {
  const char* variable = std::getenv("TZ");
  const auto before = variable != nullptr ? std::optional<std::string>(variable) : std::nullopt;
  const absl::Cleanup restore = [&] { before ? setenv("TZ", before->c_str(), 1) : unsetenv("TZ"); };
  setenv("TZ", tz, 1);
  return ReadBytes(csv, {.shop = {.machines = {1}, .capacities = {25}}});
}

TEST(Misreads, TheComputersZoneIsNeverSilentlyUtc) {
  for (const auto& [tz, hour] : {std::pair("JST-9", 1.0),
                                 {"<+0530>-5:30", 4.5},
                                 {"UTC0", 10},
                                 {"BRT3", 13},
                                 {":Asia/Tokyo", 1}}) {
    EXPECT_EQ(ReadUnder(tz, Case("tz.csv")).job(0).release_time(), kDecember21 + hour * 60) << tz;
  }
  for (const char* tz : {"CET-1CEST,M3.5.0,M10.5.0/3", "Asia/Taipeh"}) {
    EXPECT_THAT(ReadUnder(tz, Case("tz.csv")).status, IsBadInput("--time-zone"));
    EXPECT_EQ(ReadUnder(tz, "id,size,time\nA,1,1").ids(), "A");
  }
}

TEST(Misreads, ACodePageIsReadToItsLastByte) {
  EXPECT_EQ(Read(Case("vi.csv"), {.encoding = "windows-1258"}).job(1).family(), "OXB");
  EXPECT_EQ(Read(Case("gbk_euro.csv"), {.encoding = "gbk"}).job(0).family(), "氧");
  EXPECT_EQ(Read("id,size,time\n\x80\x80\x81\x80,1,1", {.encoding = "gbk"}).ids(), "€€亐");
}

}  // namespace
}  // namespace fabsched::client
