#include "client/commands/problem_flags.h"

#include <limits>
#include <set>
#include <string>

#include "client/api_limits.h"
#include "client/commands/flag_types.h"
#include "client/text/utf8.h"

namespace fabsched::client {
namespace {

void AddShopFlags(CLI::App& command, ShopOptions& shop) {
  command.option_defaults()->group("The shop for a table of jobs");
  CLI::Option* machines = AddPerStageFlag(command, "--machines", "How many machines each stage has",
                                          kMaxMachinesPerStage, shop.machines, kMaxStages);
  CLI::Option* capacity =
      AddPerStageFlag(command, "--capacity", "The capacity of a machine, for all stages or each",
                      std::numeric_limits<int>::max(), shop.capacities, kMaxStages);
  machines->needs(capacity);
  capacity->needs(machines);
  AddPathFlag(command, "--shop", "In their place, a Problem without jobs, as JSON", shop.path)
      ->excludes(machines);
}

// "tardiness,flow-time=0.1". The terms are the message's fields, so a new one needs nothing here.
bool ParseObjective(absl::string_view text, v1::Objective& objective) {
  std::set<const google::protobuf::FieldDescriptor*> seen;
  for (const absl::string_view term : absl::StrSplit(text, ',')) {
    const std::vector<absl::string_view> parts = absl::StrSplit(term, absl::MaxSplits('=', 1));
    const auto* field = v1::Objective::descriptor()->FindFieldByName(
        absl::StrReplaceAll(Trimmed(parts[0]), {{"-", "_"}}));
    double weight = 1;
    if (field == nullptr || !seen.insert(field).second) return false;
    if (parts.size() > 1 && !absl::SimpleAtod(parts[1], &weight)) return false;
    v1::Objective::GetReflection()->SetDouble(&objective, field, weight);
  }
  return true;
}

void AddAimFlags(CLI::App& command, CommonArguments& arguments) {
  command.option_defaults()->group("Rules and aims");
  ReadOptions& options = arguments.reading;
  const google::protobuf::Descriptor& type = *v1::Objective::descriptor();
  std::vector<std::string> terms(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) {
    terms[i] = absl::StrReplaceAll(type.field(i)->name(), {{"_", "-"}});
  }
  const auto second_line = terms.begin() + (type.field_count() + 1) / 2;
  AddParsedFlag(
      command, "--objective",
      absl::StrCat("What a schedule costs, such as tardiness,flow-time=0.1:\n",
                   absl::StrJoin(terms.begin(), second_line, "|"), "|\n",
                   absl::StrJoin(second_line, terms.end(), "|")),
      absl::StrCat("a list such as tardiness,flow-time=0.1. The terms, each at most once, are ",
                   absl::StrJoin(terms, ", ")),
      [&options](const std::string& text) {
        return ParseObjective(text, options.objective.emplace());
      })
      ->type_name("TERM[=X],...");
  command.add_flag("--rebatching", options.rebatching,
                   "Batches form anew at each stage, and jobs may take any route");
  command.add_flag("--skip-bad-jobs", options.skip_bad_jobs,
                   "Plan without a job that has a fault of its own, and say why");
  AddPathFlag(command, "--previous", "The stored result that the floor is following",
              arguments.previous_path);
}

void AddClockFlags(CLI::App& command, ClockOptions& clock) {
  command.option_defaults()->group("Time");
  AddParsedFlag(command, "--now", "Nothing starts before it: a number, a date and time, or now",
                "a time", [&clock](const std::string& text) { return !(clock.now = text).empty(); })
      ->type_name("TIME");
  AddChoiceFlag<absl::Duration>(
      command, "--time-unit", "The unit of times that name none, and of results",
      {{"s", absl::Seconds(1)}, {"min", absl::Minutes(1)}, {"h", absl::Hours(1)}},
      [&clock](absl::Duration unit) { clock.unit = unit; });
  AddParsedFlag(command, "--time-zone", "The zone of dates; this computer's by default",
                "a time zone such as Asia/Taipei or UTC",
                [&clock](const std::string& text) {
                  return !text.empty() && absl::LoadTimeZone(text, &clock.zone.emplace());
                })
      ->type_name("NAME");
  AddChoiceFlag<DateOrder>(command, "--date-order", "How to read a date such as 03/04/26",
                           {{"dmy", DateOrder::kDayFirst},
                            {"mdy", DateOrder::kMonthFirst},
                            {"ymd", DateOrder::kYearFirst}},
                           [&clock](DateOrder order) { clock.date_order = order; });
}

void AddColumnChoice(const std::string& text, ColumnChoices& choices) {
  const std::vector<absl::string_view> parts = absl::StrSplit(text, absl::MaxSplits('=', 1));
  const std::optional<JobField> field = JobFieldNamed(Trimmed(parts[0]));
  if (!field || parts.size() < 2) {
    std::vector<std::string> names;
    for (const JobField known : AllJobFields()) {
      if (known.stage <= 1) names.push_back(absl::StrReplaceAll(known.name(), {{"1", "N"}}));
    }
    throw CLI::ValidationError(absl::StrCat(Quoted(text), " is not FIELD=TITLE. The fields are ",
                                            absl::StrJoin(names, ", ")));
  }
  if (!choices.emplace(*field, Trimmed(parts[1])).second) {
    throw CLI::ValidationError(absl::StrCat(field->name(), " is given twice"));
  }
}

void AddTableFlags(CLI::App& command, ReadOptions& options) {
  command.option_defaults()->group("Reading a table of jobs");
  command.add_option("--column")
      ->description("Which column holds a field, or none if TITLE is empty; may be repeated")
      ->type_name("FIELD=TITLE")
      ->expected(1)
      ->take_all()
      ->each([&options](const std::string& text) { AddColumnChoice(text, options.columns); });
  AddChoiceFlag<char>(command, "--decimal-mark", "How to read a number such as 1.234",
                      {{"point", '.'}, {"comma", ','}},
                      [&options](char mark) { options.decimal_mark = mark; });
  AddParsedFlag(
      command, "--encoding", "For text that is not Unicode: shift-jis, gbk, big5, cp949, ...",
      "an encoding such as shift-jis, gbk, big5, cp949 or windows-1250",
      [&options](const std::string& text) { return IsKnownEncoding(options.encoding = text); })
      ->type_name("NAME");
  AddParsedFlag(command, "--sheet", "The sheet of a workbook, by name or number",
                "the name of a sheet",
                [&options](const std::string& text) { return !(options.sheet = text).empty(); })
      ->type_name("NAME");
}

}  // namespace

void AddProblemFlags(CLI::App& command, CommonArguments& arguments) {
  AddShopFlags(command, arguments.reading.shop);
  AddAimFlags(command, arguments);
  AddClockFlags(command, arguments.reading.clock);
  AddTableFlags(command, arguments.reading);
}

}  // namespace fabsched::client
