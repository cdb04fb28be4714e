#pragma once

namespace fabsched {

// A step at its best: no schedule has less of any of its times.
struct LeastStep {
  int index;  // In Instance::steps.
  int job;
  int family;
  int group;        // Of the machines that it may use: see StageAlone.
  double time;      // Its normal time, before any time factor and wear.
  double work;      // Its duration on a machine whose time factor is 1.
  double duration;  // On any machine that it may use.
  double ready;     // When its job is ready for it.
  double head;      // Its start.
  double tail;      // From its end to its job's.
  double share;     // Of a batch. The shares of a batch's steps sum to at most 1.
  int visits;       // How many steps its job has at its stage.
};

}  // namespace fabsched
