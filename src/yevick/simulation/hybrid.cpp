#include "yevick/simulation/hybrid.hpp"

#include "yevick/simulation/jumps.hpp"

namespace yevick::simulation {
namespace {

// These are empirical. They affect the efficiency, but not the distribution that is sampled.
constexpr double duration_in_windows = 0.5;  // at the thermal velocity
constexpr double kept_velocity = 0.8;
constexpr double usual_chance = 0.9;  // of acceptance
constexpr double first_step_factor = 0.7;
constexpr double tuning_rate = 0.05;
constexpr double step_jitter = 0.1;  // so that no oscillation is in step with the trajectories
constexpr double threshold_drift = 0.03;
// Metropolis moves are as good if their window is wider than this many spacings. They are better
// if, in a short trial, a trajectory among 1000 particles needs more steps or succeeds less often.
constexpr double widest_window = 0.3;
constexpr int trial_sweeps = 48;
constexpr double most_steps = 30;
constexpr double least_acceptance = 0.7;

// A jump of exp(-u) this small adds nothing that could be measured to the pressure.
constexpr double negligible_jump = 1e-6;

bool has_jumps(const models::PairPotential& u) {
  const std::vector<double> edges = u.edges();
  return std::any_of(edges.begin(), edges.end(), [&](double r) {
    const double jump = std::exp(-u(models::just_above(r))) - std::exp(-u(models::just_below(r)));
    return std::abs(jump) > negligible_jump || (r == u.core && u.has_contact());
  });
}

double half_square(const std::vector<std::array<float, 2>>& vectors) {
  double sum = 0;
  for (const auto [x, y] : vectors) sum += 1.0 * x * x + 1.0 * y * y;
  return sum / 2;
}

}  // namespace

std::unique_ptr<Hybrid> Hybrid::if_better(const Box& start, const models::PairPotential& u,
                                          double unit, double window, Random random) {
  const int count = size_of(start.discs);
  const double spacing = start.side / unit / std::sqrt(count);
  if (window > widest_window * spacing || has_jumps(u) || u.is_charged()) return nullptr;
  auto moves = std::make_unique<Hybrid>(start, ewald_split(u, start.side / unit, count), unit,
                                        window, random);
  // The error in the energy grows as the number of particles times the fourth power of the step.
  const double shortest_step = moves->duration_ / (most_steps * std::pow(count / 1000.0, 0.25));
  double acceptance = 0;
  for (int n = 0; n < trial_sweeps && moves->time_step_ > shortest_step; ++n) {
    moves->sweep();
    moves->tune();
    if (2 * n >= trial_sweeps) acceptance += moves->last_chance_ / (trial_sweeps / 2.0);
  }
  return acceptance > least_acceptance ? std::move(moves) : nullptr;
}

Hybrid::Hybrid(const Box& start, const EwaldSplit& u, double unit, double window, Random random)
    : box_(start),
      unit_(unit),
      random_(random),
      near_(u.near, u.range),
      leapfrog_(near_, start.side / unit, size_of(start.discs)),
      smooth_({u.smooth}, start.side / unit, std::vector<Point>(start.discs.size()),
              std::vector<int>(start.discs.size())),
      duration_(duration_in_windows * window) {
  const std::size_t count = start.discs.size();
  phase_ = {decltype(Phase::positions)(count), decltype(Phase::velocities)(count),
            decltype(Phase::forces)(count)};
  const auto whole = [&](double x) {
    return static_cast<std::uint32_t>(std::llround(x / start.side * 0x1p32));
  };
  for (const Disc& disc : start.discs) {
    phase_.positions[disc.label] = {whole(disc.x), whole(disc.y)};
    const auto [x, y] = random_.normal_pair();
    phase_.velocities[disc.label] = {static_cast<float>(x), static_cast<float>(y)};
  }
  leapfrog_.start(phase_);
  now_ = measure(phase_);
  // At kT = 1, the mean square of a force is that of the frequency at which a particle rattles.
  const double frequency = std::sqrt(half_square(phase_.forces) / static_cast<double>(count));
  time_step_ = std::min(first_step_factor / (frequency * std::pow(count, 0.25)), duration_);
}

void Hybrid::renew_velocities() {
  const double fresh = std::sqrt(1 - kept_velocity * kept_velocity);
  for (auto& [x, y] : phase_.velocities) {
    const auto [a, b] = random_.normal_pair();
    x = static_cast<float>(kept_velocity * x + fresh * a);
    y = static_cast<float>(kept_velocity * y + fresh * b);
  }
}

// [eq:hybrid] A rejection reverses the velocities. With a threshold that drifts, in place of a new
// random number, rejections come in runs and leave long stretches without any (Neal, 2020).
Measurement Hybrid::sweep() {
  renew_velocities();
  trial_ = phase_;
  const double step = time_step_ * (1 + step_jitter * (2 * random_.uniform() - 1));
  leapfrog_.advance(trial_, step, static_cast<int>(std::lround(duration_ / time_step_)));
  const Measurement next = measure(trial_);
  const double change = size_of(box_.discs) * (next.energy - now_.energy) +
                        half_square(trial_.velocities) - half_square(phase_.velocities);
  const double ratio = std::isfinite(change) ? std::exp(-change) : 0;
  last_chance_ = std::min(ratio, 1.0);
  threshold_ = std::remainder(threshold_ + threshold_drift, 2);
  if (std::abs(threshold_) < ratio) {
    threshold_ /= ratio;
    std::swap(phase_, trial_);
    now_ = next;
    for (Disc& disc : box_.discs) {
      disc.x = phase_.positions[disc.label][0] * leapfrog_.length_of_one() * unit_;
      disc.y = phase_.positions[disc.label][1] * leapfrog_.length_of_one() * unit_;
    }
  } else {
    for (auto& [x, y] : phase_.velocities) std::tie(x, y) = std::pair(-x, -y);
  }
  now_.control = half_square(phase_.velocities) / size_of(box_.discs) - 1;
  return now_;
}

void Hybrid::tune() {
  time_step_ =
      std::min(time_step_ * std::exp(tuning_rate * (last_chance_ - usual_chance)), duration_);
}

Measurement Hybrid::measure(const Phase& phase) {
  double energy = 0;
  double virial = 0;
  leapfrog_.for_each_square(phase, [&](double s) {
    const auto [u, w] = near_.energy_and_virial(s);
    energy += u;
    virial += w;
  });
  smooth_.place([&](int n) {
    const auto [x, y] = phase.positions[n];
    return Point{x * leapfrog_.length_of_one(), y * leapfrog_.length_of_one()};
  });
  const Measurement smooth = smooth_.measure();
  const int count = size_of(box_.discs);
  return {1 + virial / (2 * count) + smooth.z, energy / count + smooth.energy};
}

}  // namespace yevick::simulation
