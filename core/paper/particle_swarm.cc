// Particle swarm optimisation with a global best. The population holds each particle's best place.

#include <vector>

#include "core/paper/metaheuristic.h"

namespace fabsched::paper {
namespace {

// The usual constriction coefficients, under which a swarm settles without a speed limit.
constexpr float kInertia = 0.7298F;
constexpr float kAttraction = 1.4962F;

class ParticleSwarm final : public Metaheuristic {
 public:
  using Metaheuristic::Metaheuristic;

  Candidate Propose(int member) override {
    const Individual& own_best = population()[member];
    if (member == std::ssize(particles_)) {
      particles_.push_back({.now = own_best, .velocity = std::vector<float>(own_best.keys.size())});
    }
    Particle& particle = particles_[member];
    Fly(particle, own_best.keys, population()[population().ranked(0)].keys);
    return {&particle.now, Operator::kNone};
  }

  Turn Select(int member) override {
    const Individual& now = particles_[member].now;
    if (now.makespan <= population()[member].makespan) population()[member] = now;
    return Turn::kOver;
  }

 private:
  struct Particle {
    Individual now;
    std::vector<float> velocity;
  };

  void Fly(Particle& particle, const Keys& own_best, const Keys& swarm_best) {
    for (size_t place = 0; place < own_best.size(); ++place) {
      float& key = particle.now.keys[place];
      const float own_pull = DrawKey(random()) * (own_best[place] - key);
      const float swarm_pull = DrawKey(random()) * (swarm_best[place] - key);
      const float step =
          kInertia * particle.velocity[place] + kAttraction * (own_pull + swarm_pull);
      const float moved = MoveKey(key, key + step);
      particle.velocity[place] = moved - key;
      key = moved;
    }
  }

  std::vector<Particle> particles_;  // Each is made in its first turn, to keep slices short.
};

}  // namespace

std::unique_ptr<Metaheuristic> MakeParticleSwarm(const Workspace& workspace) {
  return std::make_unique<ParticleSwarm>(workspace);
}

}  // namespace fabsched::paper
