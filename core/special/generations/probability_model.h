#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/special/generations/blueprint.h"
#include "core/special/generations/partners.h"

namespace fabsched::special {

// The EDA's model of the elite: for each job, whom it shares a batch with, when it runs and what it
// costs. Only the likeliest mates are kept, so it takes about 100 bytes a job. Const methods are
// thread-safe.
class ProbabilityModel {
 public:
  explicit ProbabilityModel(const Instance& instance);

  // Moves the model towards the elite by `learning_rate`; the first lesson is taken whole.
  void Learn(std::span<const Member> elite, double learning_rate, Random& random);

  // How often `job` is in a batch with `mate`, from 0 to 1.
  double MateProbability(int job, int mate) const;

  // How much more the jobs cost in `member` than they do in the elite.
  double Regret(const Member& member, std::span<const int> jobs) const;

  // A new schedule. It takes from `parent` only its count of batches, and the order of those
  // started.
  Blueprint Sample(const Member& parent, Random& random) const;

  // Writes likely mates over a part of each row of `partners`.
  void Propose(PartnerTable& partners, Random& random) const;

 private:
  struct Mate {
    int job = -1;
    float probability = 0;
  };

  struct JobModel {
    std::array<Mate, 10> mates;
    std::array<float, kMaxKeptStages> mean_key = {};
    double mean_cost = 0;
  };

  static void Reinforce(JobModel& model, int mate, float amount);
  static int DrawMate(const JobModel& model, Random& random);

  const Instance& instance_;
  std::vector<JobModel> jobs_;
  bool has_learnt_ = false;
};

}  // namespace fabsched::special
