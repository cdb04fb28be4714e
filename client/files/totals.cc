#include "client/files/totals.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"

namespace fabsched::client {
namespace {

constexpr double kRounding = 0.0101;  // Sheets show sums to two decimals.

enum class Evidence { kNone, kTwin, kSum, kLabel };  // From weak to strong.

// Whether the id is a serial number such as L0417 or B, which no label is.
bool IsSerial(const RowFacts& row) { return row.shape == "a" || absl::StrContains(row.shape, '9'); }

// How unlike a group of `count` jobs, from `head` to `tail`, a row looks that has their sums in
// some columns or in all.
Evidence EvidenceOfLooks(const RowFacts& row, const RowFacts& head, const RowFacts& tail,
                         size_t count, bool all_sums) {
  const bool alike = row.shape == head.shape || row.shape == tail.shape;
  if (row.says_total && !(alike && (head.says_total || IsSerial(row)))) return Evidence::kLabel;
  if (!all_sums || row.is_step) return Evidence::kNone;
  // A sheet may count the ids where it sums the figures.
  const bool counts = count > 1 && row.id == absl::StrCat(count) && tail.id.size() > row.id.size();
  if (alike && IsSerial(row)) return counts ? Evidence::kSum : Evidence::kNone;

  const bool lacks_family = row.family.empty() && !tail.family.empty();
  const bool names_family =
      lacks_family && !IsSerial(row) && absl::StrContains(row.id, tail.family);
  if (names_family || row.count == count || (row.id.empty() && count > 1)) return Evidence::kLabel;
  const bool stands_out = !alike || lacks_family;
  if (count > (stands_out ? 1 : 2)) return Evidence::kSum;
  return stands_out && count == 1 ? Evidence::kTwin : Evidence::kNone;
}

// The jobs that a walk through the table has passed, and where their groups start.
class Ledger {
 public:
  explicit Ledger(size_t columns) : sums_(columns, {0.0}) {}

  void AddJob(const RowFacts& row) {
    jobs_.push_back(&row);
    for (size_t c = 0; c < sums_.size(); ++c) sums_[c].push_back(sums_[c].back() + row.amounts[c]);
  }

  void EndGroup() {
    if (has_open_group()) starts_.push_back(jobs_.size());
  }

  bool has_open_group() const { return starts_.back() < jobs_.size(); }

  // That the row is the total of the jobs since the start of some group.
  Evidence Judge(const RowFacts& row) const {
    Evidence best = Evidence::kNone;
    for (size_t c = 0; c < sums_.size(); ++c) {
      const auto start = std::ranges::partition_point(
          starts_, [&](size_t first) { return Sum(c, first) > row.amounts[c] + kRounding; });
      if (start != starts_.end()) best = std::max(best, JudgeSince(*start, row));
    }
    return best;
  }

  Evidence JudgeSince(size_t first, const RowFacts& row) const {
    const size_t count = jobs_.size() - first;
    size_t given = 0;
    size_t equal = 0;
    for (size_t c = 0; c < sums_.size(); ++c) {
      if (row.amounts[c] == 0) continue;
      ++given;
      if (std::abs(Sum(c, first) - row.amounts[c]) <= std::min(kRounding, row.amounts[c] / 100))
        ++equal;
    }
    if (count == 0 || equal == 0) return Evidence::kNone;
    return EvidenceOfLooks(row, *jobs_[first], *jobs_.back(), count, /*all_sums=*/equal == given);
  }

 private:
  double Sum(size_t column, size_t first) const {
    return sums_[column].back() - sums_[column][first];
  }

  std::vector<const RowFacts*> jobs_;
  std::vector<std::vector<double>> sums_;  // For each column, of the first 0, 1, 2, ... jobs.
  std::vector<size_t> starts_ = {0};
};

struct Walk {
  bool upwards = false;
  std::optional<size_t> grand_total;  // A row that must prove to be the sum of all jobs.
  Evidence needed = Evidence::kTwin;
};

// The totals that one walk finds; none if they do not hold up together. It marks in `doubtful`
// those that it then has to give up.
std::vector<size_t> TotalsOnWalk(const std::vector<RowFacts>& rows, const Walk& walk,
                                 std::vector<bool>& doubtful) {
  Ledger ledger(rows.front().amounts.size());
  std::vector<size_t> totals;
  std::vector<size_t> sums;
  bool twins = false;
  for (size_t step = 0; step < rows.size(); ++step) {
    const size_t i = walk.upwards ? rows.size() - 1 - step : step;
    if (i == walk.grand_total) continue;
    const Evidence evidence = ledger.Judge(rows[i]);
    if (evidence < walk.needed) {
      ledger.AddJob(rows[i]);
      continue;
    }
    ledger.EndGroup();
    totals.push_back(i);
    twins |= evidence == Evidence::kTwin;
    if (evidence == Evidence::kSum) sums.push_back(i);
  }
  for (const size_t i : sums) doubtful[i] = true;
  const bool unlabelled = twins || !sums.empty();
  if (unlabelled && (ledger.has_open_group() || sums.empty())) return {};
  if (walk.grand_total) {
    if (ledger.JudgeSince(0, rows[*walk.grand_total]) < Evidence::kSum) return {};
    totals.push_back(*walk.grand_total);
  }
  return totals;
}

}  // namespace

Totals FindTotals(const std::vector<RowFacts>& rows) {
  Totals found = {std::vector<bool>(rows.size()), std::vector<bool>(rows.size())};
  if (rows.empty()) return found;
  const auto bulk = [](const RowFacts& row) {
    return std::reduce(row.amounts.begin(), row.amounts.end());
  };
  const size_t largest = std::ranges::max_element(rows, {}, bulk) - rows.begin();

  std::vector<size_t> most;
  for (const Evidence needed : {Evidence::kLabel, Evidence::kTwin}) {
    for (const bool upwards : {false, true}) {
      for (const auto grand_total : {std::optional<size_t>(), std::optional(largest)}) {
        const std::vector<size_t> totals =
            TotalsOnWalk(rows, {upwards, grand_total, needed}, found.doubtful);
        if (totals.size() > most.size()) most = totals;
      }
    }
  }
  for (const size_t i : most) found.sure[i] = true;
  for (size_t i = 0; i < rows.size(); ++i) {
    const bool labelled = rows[i].says_total && !IsSerial(rows[i]);
    found.doubtful[i] = !found.sure[i] && (labelled || (most.empty() && found.doubtful[i]));
  }
  return found;
}

}  // namespace fabsched::client
