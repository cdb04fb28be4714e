#include "client/commands/problem_flags.h"

#include <cmath>
#include <limits>
#include <set>
#include <string>

#include "client/commands/flag_types.h"
#include "client/text/utf8.h"
#include "core/model/limits.h"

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
  AddParsedFlag(
      command, "--objective",
      absl::StrCat("What a schedule costs, such as tardiness,flow-time=0.1:\n",
                   absl::StrJoin(terms, "|")),
      absl::StrCat("a list such as tardiness,flow-time=0.1. The terms, each at most once, are ",
                   absl::StrJoin(terms, ", ")),
      [&options](const std::string& text) {
        return ParseObjective(text, options.objective.emplace());
      })
      ->type_name("TERM[=X],...");
  command.add_flag("--rebatching", options.rebatching,
                   "Batches form anew at each stage, and jobs may skip stages");
  AddPathFlag(command, "--previous", "The stored result that the floor is following",
              arguments.previous_path);
}

void AddClockFlags(CLI::App& command, ReadOptions& options) {
  AddNumberFlag(command, "--now", "Nothing starts before this time",
                [&options](double now) { options.now = now; });
}

}  // namespace

void AddProblemFlags(CLI::App& command, CommonArguments& arguments) {
  AddShopFlags(command, arguments.reading.shop);
  AddAimFlags(command, arguments);
  AddClockFlags(command, arguments.reading);
}

}  // namespace fabsched::client
