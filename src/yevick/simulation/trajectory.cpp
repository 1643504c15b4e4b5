#include "yevick/simulation/trajectory.hpp"

#include "yevick/support/interruption.hpp"
#include "yevick/support/vectorised.hpp"

namespace yevick::simulation {
namespace {

// Both are empirical, and affect only the efficiency.
constexpr int table_rows = 2048;  // evenly spaced in r^2
constexpr double skin_in_spacings = 0.45;

constexpr double max_force = 1e8;  // so that single precision cannot overflow
constexpr float max_move = 0x1p30F;

YEVICK_VECTORISED void kick(Phase& phase, float time) {
  float* const velocities = phase.velocities.data()->data();
  const float* const forces = phase.forces.data()->data();
#pragma omp simd
  for (std::size_t n = 0; n < 2 * phase.forces.size(); ++n) velocities[n] += time * forces[n];
}

// Rounding towards 0 treats both directions alike, so a reversed trajectory retraces its steps.
YEVICK_VECTORISED void drift(Phase& phase, float time) {
  std::uint32_t* const positions = phase.positions.data()->data();
  const float* const velocities = phase.velocities.data()->data();
#pragma omp simd
  for (std::size_t n = 0; n < 2 * phase.forces.size(); ++n) {
    float move = time * velocities[n];
    move = move > -max_move ? move : -max_move;
    positions[n] += static_cast<std::int32_t>(move < max_move ? move : max_move);
  }
}

}  // namespace

Leapfrog::Leapfrog(const EnergyTable& u, double side, int particles)
    : side_(side),
      unit_(side * 0x1p-32),
      range_(u.range()),
      skin_(std::min(skin_in_spacings * side / std::sqrt(particles), side / 2 - range_)),
      table_(table_rows + 1),
      discs_(particles) {
  for (int row = table_rows - 1; row >= 0; --row) {
    const double s = range_ * range_ * std::max(row, 1) / table_rows;
    const double force = std::clamp(u.energy_and_virial(s).second / s, -max_force, max_force);
    table_[row][0] = static_cast<float>(force * unit_);
    table_[row][1] = table_[row + 1][0] - table_[row][0];
  }
  for (int label = 0; label < particles; ++label) discs_[label].label = label;
}

void Leapfrog::list_pairs(const Phase& phase) {
  listed_at_ = phase.positions;
  for (Disc& disc : discs_) {
    disc.x = phase.positions[disc.label][0] * unit_;
    disc.y = phase.positions[disc.label][1] * unit_;
  }
  const double reach = range_ + skin_;
  std::size_t count = 0;
  for_each_run(discs_, {side_, side_}, reach,
               [&](const Disc a, std::span<Disc> others, Sides shift) {
                 if (count + others.size() > found_.size())
                   found_.resize(2 * (count + others.size()));
                 auto* next = found_.data() + count;
                 for (const Disc& b : others) {
                   const double dx = b.x + (shift.x - a.x);
                   const double dy = b.y + (shift.y - a.y);
                   *next = {a.label, b.label};
                   next += dx * dx + dy * dy < reach * reach ? 1 : 0;  // cheaper than a branch
                 }
                 count = next - found_.data();
               });
  // Successive pairs would share a particle, and each would wait for the last to add its force.
  constexpr std::size_t streams = 8;
  pairs_.resize(count);
  const std::size_t length = count / streams;
  for (std::size_t n = 0; n < count; ++n) {
    pairs_[n] = found_[n < streams * length ? n % streams * length + n / streams : n];
  }
}

YEVICK_VECTORISED bool Leapfrog::has_left_skin(const Phase& phase) const {
  const auto limit = static_cast<float>(std::pow(skin_ / 2 / unit_, 2));
  int beyond = 0;
#pragma omp simd reduction(+ : beyond)
  for (std::size_t n = 0; n < listed_at_.size(); ++n) {
    const auto dx = static_cast<float>(difference(phase.positions[n][0], listed_at_[n][0]));
    const auto dy = static_cast<float>(difference(phase.positions[n][1], listed_at_[n][1]));
    beyond += dx * dx + dy * dy >= limit ? 1 : 0;
  }
  return beyond > 0;
}

YEVICK_VECTORISED void Leapfrog::find_forces(Phase& phase) const {
  using Floats = float __attribute__((vector_size(8), aligned(4), may_alias));
  using Wrapping = std::uint32_t __attribute__((vector_size(8), aligned(4), may_alias));
  std::fill(phase.forces.begin(), phase.forces.end(), std::array<float, 2>{});
  const auto* const positions = reinterpret_cast<const Wrapping*>(phase.positions.data());
  auto* const forces = reinterpret_cast<Floats*>(phase.forces.data());
  const float* const table = table_.data()->data();
  const auto rows_per_square = static_cast<float>(table_rows * std::pow(unit_ / range_, 2));
  // Only the middle loop can be vectorised, so the three are apart.
  constexpr int batch = 256;
  std::array<std::array<std::int32_t, 2>, batch> apart;  // NOLINT(*-member-init): written first
  std::array<std::array<float, 2>, batch> pushes;        // NOLINT(*-member-init)
  for (int first = 0; first < size_of(pairs_); first += batch) {
    const int count = std::min(batch, size_of(pairs_) - first);
    const auto* const pairs = &pairs_[first];
    for (int n = 0; n < count; ++n) {
      *reinterpret_cast<Wrapping*>(&apart[n]) = positions[pairs[n][0]] - positions[pairs[n][1]];
    }
#pragma omp simd
    for (int n = 0; n < count; ++n) {
      const auto dx = static_cast<float>(apart[n][0]);
      const auto dy = static_cast<float>(apart[n][1]);
      const float place = (dx * dx + dy * dy) * rows_per_square;
      const int row = std::min(static_cast<int>(place), table_rows);
      const float force = table[2 * row] + (place - static_cast<float>(row)) * table[2 * row + 1];
      pushes[n][0] = force * dx;
      pushes[n][1] = force * dy;
    }
    for (int n = 0; n < count; ++n) {
      const Floats push = *reinterpret_cast<const Floats*>(&pushes[n]);
      const auto [i, j] = pairs[n];
      forces[i] += push;
      forces[j] -= push;
    }
  }
}

void Leapfrog::start(Phase& phase) {
  if (listed_at_.empty() || has_left_skin(phase)) list_pairs(phase);
  find_forces(phase);
}

// [eq:leapfrog]
void Leapfrog::advance(Phase& phase, double time_step, int steps) {
  for (int step = 0; step < steps; ++step) {
    interruption_point();
    kick(phase, static_cast<float>(step == 0 ? time_step / 2 : time_step));
    drift(phase, static_cast<float>(time_step / unit_));
    start(phase);
  }
  kick(phase, static_cast<float>(time_step / 2));
}

}  // namespace yevick::simulation
