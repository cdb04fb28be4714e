#include "core/special/flow_line/split_order.h"

#include <cmath>
#include <utility>

namespace fabsched::special::flow_line {
namespace {

// How far below the longest a machine's span still counts, in mean step times.
constexpr double kSoftness = 0.1;

// A span is drawn this far towards its stage's mean, as later moves can even out the machines.
constexpr float kEvening = 0.7;

// Close to e^x for x up to 0.
FloatQuad RoughExp(FloatQuad x) {
  FloatQuad power = Greater(1 + x / 8, FloatQuad{});
  power *= power;
  power *= power;
  return power * power;
}

JobOrder Joined(JobOrder front, const JobOrder& back) {
  front.insert(front.end(), back.rbegin(), back.rend());
  return front;
}

}  // namespace

TwoWayLine::TwoWayLine(FlowLine flow_line)
    : line(std::move(flow_line)), forward(TickLine::From(line)), backward(forward.Reversed()) {}

int SplitOrder::FrontSize(const TwoWayLine& lines) {
  const int count = lines.line.job_count();
  return lines.forward.starts_promptly ? (count + 1) / 2 : count;
}

SplitOrder::SplitOrder(const TwoWayLine& lines, const JobOrder& order)
    : lines_(lines),
      front_(lines.forward, std::span(order).first(FrontSize(lines))),
      back_(lines.backward, JobOrder(order.rbegin(), order.rend() - FrontSize(lines))) {}

std::array<double, kLanes> SplitOrder::RunTrial() {
  front_.RunTrial();
  back_.RunTrial();
  const int stages = lines_.line.stage_count();
  const int job_bits = lines_.forward.job_bits;
  const auto softness =
      static_cast<float>(kSoftness * lines_.line.mean_time * lines_.forward.ticks_per_time);
  const auto ticks = [&](IntQuad event) {
    return __builtin_convertvector((event - kLeastOrdered) >> job_bits, FloatQuad);
  };

  std::array<double, kLanes> makespans;
  std::array<FloatQuad, kMaxLineStages * kMostFlowLineMachines> spans;
  for (int quad = 0; quad < kQuads; ++quad) {
    int count = 0;
    FloatQuad longest = {};
    for (int stage = 0; stage < stages; ++stage) {
      // The machine that ends the front first goes on to the longest part of the back.
      const std::span<const Lanes> heads = front_.ends(stage);
      const std::span<const Lanes> tails = back_.ends(stages - 1 - stage);
      const std::span<FloatQuad> own = std::span(spans).subspan(count, heads.size());
      FloatQuad sum = {};
      for (size_t rank = 0; rank < own.size(); ++rank) {
        own[rank] =
            ticks(heads[rank].quads[quad]) + ticks(tails[own.size() - 1 - rank].quads[quad]);
        sum += own[rank];
      }
      const FloatQuad pull = sum * (kEvening / static_cast<float>(own.size()));
      for (FloatQuad& span : own) {
        span = span * (1 - kEvening) + pull;
        longest = Greater(longest, span);
      }
      count += static_cast<int>(own.size());
    }
    const float sharpness = 1 / std::max(softness, 1.0F);
    FloatQuad near = {};
    for (const FloatQuad span : std::span(spans).first(count)) {
      near += RoughExp((span - longest) * sharpness);
    }
    for (int lane = 0; lane < 4; ++lane) {
      makespans[4 * quad + lane] =
          (double{longest[lane]} + softness * std::log(near[lane])) / lines_.forward.ticks_per_time;
    }
  }
  return makespans;
}

void SplitOrder::Accept(int lane) {
  front_.Accept(lane);
  back_.Accept(lane);
}

JobOrder SplitOrder::order() const { return Joined(front_.ArrivalOrder(0), back_.ArrivalOrder(0)); }

// Seen from the end, a job of the back leaves a stage when it really starts there.
LineSequences SplitOrder::ToSequences() const {
  const int stages = lines_.line.stage_count();
  std::vector<JobOrder> orders;
  orders.reserve(stages);
  for (int stage = 0; stage < stages; ++stage) {
    orders.push_back(Joined(front_.ArrivalOrder(stage), back_.ArrivalOrder(stages - stage)));
  }
  return ListSchedule(lines_.line, orders);
}

}  // namespace fabsched::special::flow_line
