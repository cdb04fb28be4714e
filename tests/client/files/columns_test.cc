#include <string>

#include "tests/client/files/reading.h"

namespace fabsched::client {
namespace {

using testing::HasSubstr;

ReadOptions Choosing(const std::map<std::string, std::string>& titles) {
  ReadOptions options;
  for (const auto& [field, title] : titles) options.columns[*JobFieldNamed(field)] = title;
  return options;
}

TEST(Columns, GiveEveryFieldOfAJobAndItsSteps) {
  const Reading read = Read(
      "id,size,weight,due_time,deadline,stage1_time,stage1_family,stage2_time,stage3_time,"
      "stage3_max_wait,stage3_max_time,stage3_machines\n"
      "a,25,0,-5,900,30,sc1,,200,0,220,S3-M1 S3-M2\nb,6,,n/a,,1,,2,3\n",
      {.rebatching = true}, 3);
  EXPECT_EQ(read.jobs(),
            "id: \"a\" size: 25 weight: 0 due_time: -5 deadline: 900 "
            "steps { stage: 1 time: 30 family: \"sc1\" } steps { stage: 3 time: 200 max_wait: 0 "
            "max_time: 220 machine_ids: \"S3-M1\" machine_ids: \"S3-M2\" }\n"
            "id: \"b\" stage_times: 1 stage_times: 2 stage_times: 3 size: 6\n");
  EXPECT_EQ(read.notes, "");
}

TEST(Columns, OnlyRebatchingLetsAJobSkipAStage) {
  EXPECT_THAT(Read("id,size,p1,p2\na,1,,2", {}, 2).status, IsBadInput("With --rebatching"));
  EXPECT_THAT(Read("id,size,p1,p2\na,1", {.rebatching = true}, 2).status,
              IsBadInput("no time at any stage"));
}

TEST(Columns, ThatMeanSomethingElseAreIgnoredWithANote) {
  for (const char* extra :
       {"Due\na,1,1.234,soon", "Due\na,1,1.234,2026-12-22", "Weight (kg)\na,1,1.234,\"2,5\"",
        "Weight\na,1,1.234,-1", "T4\na,1,1.234,850", "Stage 1 tools\na,1,1.234,any",
        "Due,Due date\na,1,1.234,1,2", "Priority\na,1,1.234,1"}) {
    const Reading read = Read(absl::StrCat("id,size,time,", extra));
    EXPECT_EQ(read.jobs(), "id: \"a\" stage_times: 1.234 size: 1\n") << extra;
    EXPECT_THAT(read.notes, HasSubstr("ignored")) << extra;
    EXPECT_FALSE(read.file.clock) << extra;
  }
}

TEST(Columns, ThatAreAskedForMustBeReadable) {
  const std::string csv = "id,size,time,Due\na,1,1,soon";
  const auto tardiness = MessageFrom<v1::Objective>(R"({"tardiness": 1})");
  EXPECT_THAT(Read(csv, {.objective = tardiness}).status, IsBadInput("line 2, column 4"));
  EXPECT_THAT(Read(csv, Choosing({{"due_time", "Due"}})).status, IsBadInput("line 2, column 4"));
  EXPECT_THAT(Read("id,size,time\na,1,1", {.objective = tardiness}).notes,
              HasSubstr("no job has a due_time"));
}

TEST(Columns, CanBeChosenByTitleOrNumberOrLeftOut) {
  const std::string tsv = "LOT\tPRIOR\tPIECES\tRUN (h)\tRecipe\nA-101\t10\t25\t4\tx\n";
  EXPECT_THAT(
      Read("LOT\tPIECES\tRUN\nA\t25\t4").status,
      IsBadInput("no column for size, stage1_time. Its titles are \"LOT\", \"PIECES\", \"RUN\". "
                 "Say which is which, as in --column size=TITLE"));
  ReadOptions options =
      Choosing({{"size", "pieces"}, {"stage1-time", "RUN (h)"}, {"weight", "#2"}, {"family", ""}});
  options.clock.unit = absl::Minutes(1);
  EXPECT_EQ(Read(tsv, options).jobs(), "id: \"A-101\" stage_times: 240 size: 25 weight: 10\n");
  EXPECT_THAT(Read(tsv, Choosing({{"size", "WAFERS"}})).status,
              IsBadInput("no column has the title \"WAFERS\""));
}

TEST(Columns, APriceIsNotTakenForWear) {
  const std::string csv = "Name,Qty,Time,Rate\nJC-001,25,60,12.5\n";
  EXPECT_THAT(Read(csv).status, IsBadInput("--column deterioration_rate="));
  EXPECT_THAT(Read(csv).notes, HasSubstr("deterioration_rate from \"Rate\""));
  EXPECT_EQ(Read(csv, Choosing({{"deterioration_rate", ""}})).job(0).deterioration_rate(), 0);
  EXPECT_EQ(Read(csv, Choosing({{"deterioration_rate", "Rate"}})).job(0).deterioration_rate(),
            12.5);
}

TEST(Columns, TheDecimalMarkCanBeNamed) {
  const std::string tsv = "Lot\tQty\tDuration\nA\t25\t448.002\n";
  EXPECT_THAT(Read(tsv).status, IsBadInput("--decimal-mark"));
  EXPECT_EQ(Read(tsv, {.decimal_mark = '.'}).job(0).stage_times(0), 448.002);
  EXPECT_EQ(Read(tsv, {.decimal_mark = ','}).job(0).stage_times(0), 448002);
}

TEST(Durations, AreConvertedFromAnyKnownForm) {
  for (const char* column :
       {"time\na,1,1:30", "time\na,1,01:30:00", "time\na,1,1h 30m", "time\na,1,PT1H30M",
        "time\na,1,\"1,5 h\"", "time\na,1,９０分", "time (h.mm)\na,1,1.30", "time [hhmm]\na,1,0130",
        "time (mm:ss)\na,1,90:00", "time (in hours)\na,1,1.5", "time_s\na,1,5400",
        "time (d:hh:mm)\na,1,0:01:30", "time,Unit\na,1,1.5,H", "time,Unit\na,1,1.5,H\nb,1,5,MIN"}) {
    const Reading read =
        Read(absl::StrCat("id,size,", column), {.clock = {.unit = absl::Minutes(1)}});
    EXPECT_THAT(read.job(0).stage_times(), testing::ElementsAre(90)) << column;
  }
}

TEST(Durations, TheFirstStageSetsTheUnit) {
  const Reading read = Read("id,size,p1 (h),p2 (min),stage2_max_wait (d)\na,1,2,30,1", {}, 2);
  EXPECT_THAT(read.jobs(), HasSubstr("time: 2 } steps { stage: 2 time: 0.5 max_wait: 24 }"));
  EXPECT_THAT(read.notes, HasSubstr("to hours"));
  EXPECT_THAT(Read("id,size,time (h.mm)\na,1,1.30").jobs(), HasSubstr("stage_times: 1.5 "));
}

TEST(Durations, AUnitThatIsNotUnderstoodIsNeverPassedOver) {
  EXPECT_THAT(Read("id,size,time (shifts)\na,1,2").notes, HasSubstr("\"shifts\" is not a unit"));
  EXPECT_THAT(Read("id,size,time (min),release (0.1 h)\na,1,2,3").status,
              IsBadInput("\"0.1 h\" is not a unit"));
  EXPECT_THAT(Read("id,size,time (min)\na,1,1:30").status, IsBadInput("(h:mm) or (mm:ss)"));
  EXPECT_THAT(Read("id,size,time (h.mm)\na,1,1.75").status, IsBadInput("not in hours and minutes"));
}

TEST(Units, MayHaveARowBelowTheHeader) {
  const std::string header = "Lot;Qty;P1;P2;Wear;Weight\n";
  for (const char* units :
       {";pcs;min;h;%;-", "[-];[wafers];[min];[h];[%]", "Unit;;(minutes);(hours);%"}) {
    const std::string top = absl::StrCat(header, units, "\n");
    EXPECT_EQ(
        Read(absl::StrCat(top, "A;25;30;2;5;3\n", top), {}, 2).jobs(),
        "id: \"A\" stage_times: 30 stage_times: 120 size: 25 deterioration_rate: 0.05 weight: 3\n")
        << units;
  }
  EXPECT_EQ(
      Read("id,size,RUN\n,,mm:ss\nA,1,12:30", Choosing({{"time", "RUN"}})).job(0).stage_times(0),
      12.5);
  EXPECT_THAT(Read("id,size,time (min)\n,,h\nA,1,2").status, IsBadInput("\"minutes or h\""));
  EXPECT_THAT(Read("id,size,time\nA,1,h\nB,1,2").status, IsBadInput("\"h\" is not a number"));
}

TEST(Families, ThatDifferOnlyInUnicodeFormGetANote) {
  EXPECT_THAT(Read("id,size,time,family\na,1,1,\u00e9\nb,1,1,e\u0301").notes,
              HasSubstr("look alike"));
  EXPECT_THAT(Read("id,size,time,family\na,1,1,OX1\nb,1,1,ＯＸ１").notes, HasSubstr("look alike"));
}

TEST(Encodings, OfAsianSpreadsheetsAreReadWhenNamed) {
  const auto family = [](const char* encoding, const char* bytes) {
    return Read(absl::StrCat("id,size,time,family\r\na,1,1,", bytes, "\r\n"),
                {.encoding = encoding})
        .job(0)
        .family();
  };
  EXPECT_EQ(family("Shift_JIS", "\x8e\x5f\x89\xbb\x87\x40"), "酸化①");
  EXPECT_EQ(family("gbk", "\xd1\xf5\xbb\xaf"), "氧化");
  EXPECT_EQ(family("big5", "\xae\xf1\xa4\xc6"), "氧化");
  EXPECT_EQ(family("cp949", "\xbb\xea\xc8\xad"), "산화");
  EXPECT_THAT(Read("id,size,time\n\x8e\x5f\x81\x40,1,1").status, IsBadInput("--encoding"));
  EXPECT_FALSE(IsKnownEncoding("klingon"));
}

}  // namespace
}  // namespace fabsched::client
