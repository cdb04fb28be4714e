// Abseil has no public macros for passing an error on.
#pragma once

#include <utility>

#include "absl/status/status.h"

#define FABSCHED_RETURN_IF_ERROR(expression) \
  if (absl::Status error_to_return = (expression); !error_to_return.ok()) return error_to_return

// `target` is a variable or a declaration; `expression` is an absl::StatusOr.
#define FABSCHED_ASSIGN_OR_RETURN(target, expression) \
  FABSCHED_ASSIGN_THROUGH(FABSCHED_PASTE(status_or_, __LINE__), target, expression)

// NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot stand in parentheses.
#define FABSCHED_ASSIGN_THROUGH(result, target, expression) \
  auto result = (expression);                               \
  if (!result.ok()) return result.status();                 \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define FABSCHED_PASTE(left, right) FABSCHED_PASTE_EXPANDED(left, right)
#define FABSCHED_PASTE_EXPANDED(left, right) left##right
