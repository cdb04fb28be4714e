#include "core/paper/encoding.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace fabsched::paper {

Separators FindSeparators(const Keys& keys, int count) {
  Separators places(count);
  if (count == 0) return places;
  const auto larger = [&](int a, int b) { return keys[a] != keys[b] ? keys[a] > keys[b] : a < b; };
  std::iota(places.begin(), places.end(), 0);
  std::ranges::make_heap(places, larger);  // The smallest key kept is on top.
  float to_beat = keys[places.front()];
  int place = count;
  for (const float key : std::span(keys).subspan(count)) {
    if (key > to_beat) {
      std::ranges::pop_heap(places, larger);
      places.back() = place;
      std::ranges::push_heap(places, larger);
      to_beat = keys[places.front()];
    }
    ++place;
  }
  std::ranges::sort(places);
  return places;
}

Separators EvenSeparators(const Encoding& encoding) {
  const int run_count = encoding.separator_count + 1;
  Separators places(encoding.separator_count);
  for (int run = 0; run < encoding.separator_count; ++run) {
    places[run] = encoding.job_count * (run + 1) / run_count + run;
  }
  return places;
}

void DrawKeys(const Encoding& encoding, Random& random, Keys& keys) {
  keys.resize(encoding.place_count());
  for (float& key : keys) key = DrawKey(random);
}

}  // namespace fabsched::paper
