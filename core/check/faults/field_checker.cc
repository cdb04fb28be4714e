#include "core/check/faults/field_checker.h"

#include <cmath>

#include "core/model/limits.h"

namespace fabsched {

std::string FaultPiece(Field piece) {
  std::string text = piece.name;
  if (piece.index >= 0) absl::StrAppend(&text, "[", piece.index, "]");
  if (piece.member != nullptr) absl::StrAppend(&text, ".", piece.member);
  if (piece.member_index >= 0) absl::StrAppend(&text, "[", piece.member_index, "]");
  if (piece.leaf != nullptr) absl::StrAppend(&text, ".", piece.leaf);
  return text;
}

std::string FieldChecker::Heading() const {
  return absl::StrCat(path_.index < 0 ? path_.list : path_.ToString(), ": ");
}

void FieldChecker::CheckNumber(Field field, double value) {
  if (!std::isfinite(value)) {
    Refuse(field, " is ", value, "; use a finite number of 0 or more");
  } else if (value < 0) {
    Refuse(field, " ", value, " is negative; use 0 or more");
  }
}

void FieldChecker::CheckTime(Field field, double value) {
  CheckNumber(field, value);
  if (std::isfinite(value) && value >= kMaxTime) {
    Refuse(field, " ", value, " could overflow the makespan; use a larger unit of time");
  }
}

void FieldChecker::CheckWeight(Field field, double value) {
  CheckNumber(field, value);
  if (std::isfinite(value) && value >= kMaxTime) {
    Refuse(field, " ", value, " could overflow the cost; use a much smaller number");
  }
}

void FieldChecker::CheckMoment(Field field, double value) {
  if (!std::isfinite(value)) {
    Refuse(field, " is ", value, "; use a finite number, or leave it unset");
  } else if (std::abs(value) >= kMaxTime) {
    Refuse(field, " ", value, " is too far from 0; use a nearer time, or leave it unset");
  }
}

void FieldChecker::CheckCount(Field field, int value, const char* zero_means) {
  if (value < 0) Refuse(field, " ", value, " is negative; use 1 or more, or 0 for ", zero_means);
}

void FieldChecker::CheckLength(Field field, absl::string_view text) {
  if (text.size() <= kMaxIdBytes) return;
  Refuse(field, " has ", text.size(), " bytes; use at most ", kMaxIdBytes);
}

bool FieldChecker::CheckEntries(Field list, size_t entries, int most) {
  if (entries <= static_cast<size_t>(most)) return true;
  Refuse(list, " has ", entries, " entries; list at most ", most);
  return false;
}

void FieldChecker::CheckId(absl::string_view id, IndexOfId& seen) {
  CheckLength({"id"}, id);
  if (id.empty()) {
    Refuse("id is empty; give it a unique id");
  } else if (const auto [first, is_new] = seen.try_emplace(id, path_.index); !is_new) {
    Refuse("id is a duplicate of ", path_.list, "[", first->second, "].id; give each a unique id");
  }
}

}  // namespace fabsched
