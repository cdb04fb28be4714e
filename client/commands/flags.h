#pragma once

#include "client/command.h"

namespace fabsched::client {

Command AddSolveCommand(CLI::App& app);
Command AddEvaluateCommand(CLI::App& app);
Command AddGenerateCommand(CLI::App& app);
Command AddStudyCommand(CLI::App& app);

}  // namespace fabsched::client
