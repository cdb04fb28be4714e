#include "client/generate/generate.h"

#include "client/commands/commands.h"
#include "client/commands/results.h"
#include "client/files/json.h"
#include "client/output/console.h"

namespace fabsched::client {

absl::Status RunGenerate(const GenerateOptions& options) {
  return FirstError({WriteResult(ToJsonDocument(GenerateProblem(options)))});
}

}  // namespace fabsched::client
