#include "yevick/simulation/order_parameters.hpp"

#include <complex>

#include "yevick/support/text.hpp"

namespace yevick::simulation {
namespace {

// Both thresholds are empirical, from default runs of hard discs. The order is 0.43 at a packing
// fraction of 0.70, and 0.54 at 0.71, where Z scatters by five times its error. A mixture of
// diameters 1 and 1.4 keeps 0.16 of its neighbours at 0.74, and 0.42 at 0.76, where Z begins to.
constexpr double max_fluid_order = 0.5;
constexpr double max_kept_neighbours = 1.0 / 3;

// A species with fewer particles is not tested by itself, since its bond order means little.
constexpr int min_ordered_particles = 16;

constexpr int shell_size = std::tuple_size_v<Shell>;

void keep_if_near(Shell& shell, const Bond& bond) {
  if (bond.squared_length >= shell.back().squared_length) return;
  int slot = shell_size - 1;
  for (; slot > 0 && shell[slot - 1].squared_length > bond.squared_length; --slot) {
    shell[slot] = shell[slot - 1];
  }
  shell[slot] = bond;
}

Shell empty_shell(double range) {
  Shell shell;
  shell.fill({-1, 0, 0, range * range});
  return shell;
}

Shell shell_among_all(const Box& box, const Disc& a) {
  Shell shell = empty_shell(box.side);
  for (const Disc& b : box.discs) {
    if (b.label == a.label) continue;
    const auto nearest = [&](double d) { return d - box.side * std::round(d / box.side); };
    const double dx = nearest(b.x - a.x);
    const double dy = nearest(b.y - a.y);
    keep_if_near(shell, {b.label, dx, dy, dx * dx + dy * dy});
  }
  return shell;
}

}  // namespace

// The box is a copy, since the search reorders the discs, which would change the run.
std::vector<Shell> shells_of(Box box) {
  // On average 8 pi, or 25, discs lie within this range. Even in an ideal gas, hardly any disc has
  // fewer than six there and needs the slow search among all discs.
  const double range = box.side * std::min(0.5, std::sqrt(8.0 / size_of(box.discs)));
  std::vector<Shell> shells(box.discs.size(), empty_shell(range));
  for_each_pair(box, range, [&](const Disc& a, const Disc& b, double dx, double dy) {
    const double squared_length = dx * dx + dy * dy;
    if (squared_length >= range * range) return;
    keep_if_near(shells[a.label], {b.label, dx, dy, squared_length});
    keep_if_near(shells[b.label], {a.label, -dx, -dy, squared_length});
  });
  for (const Disc& disc : box.discs) {
    if (shells[disc.label].back().label < 0) shells[disc.label] = shell_among_all(box, disc);
  }
  return shells;
}

// [eq:bond-order]
double bond_order(const std::vector<Shell>& shells) {
  std::vector<std::complex<double>> psi(shells.size());
  for (int i = 0; i < size_of(shells); ++i) {
    for (const Bond& bond : shells[i]) {
      if (bond.squared_length == 0) continue;  // soft particles may coincide
      const std::complex<double> direction(bond.dx, bond.dy);
      const std::complex<double> double_angle = direction * direction / bond.squared_length;
      psi[i] += double_angle * double_angle * double_angle / (1.0 * shell_size);
    }
  }
  double sum = 0;
  for (int i = 0; i < size_of(shells); ++i) {
    for (const Bond& bond : shells[i]) sum += std::real(psi[i] * std::conj(psi[bond.label]));
  }
  return sum / shell_size / size_of(shells);
}

// [eq:kept-neighbours]
double kept_neighbours(const std::vector<Shell>& before, const std::vector<Shell>& after) {
  double kept = 0;
  for (int i = 0; i < size_of(before); ++i) {
    for (const Bond& old : before[i]) {
      for (const Bond& bond : after[i]) kept += bond.label == old.label ? 1 : 0;
    }
  }
  const double chance = shell_size / (size_of(before) - 1.0);
  return (kept / shell_size / size_of(before) - chance) / (1 - chance);
}

OrderMonitor::OrderMonitor(const Box& box)
    : first_(shells_of(box)), order_sum_(simulation::bond_order(first_)) {
  add_order_by_species(box);
}

// One species can form a lattice while the others flow through it and hide its order.
void OrderMonitor::add_order_by_species(const Box& box) {
  std::vector<Box> alone;
  for (Disc disc : box.discs) {
    if (disc.species >= size_of(alone)) alone.resize(disc.species + 1, {box.side, {}});
    disc.label = size_of(alone[disc.species].discs);
    alone[disc.species].discs.push_back(disc);
  }
  if (alone.size() == 1) return;
  species_order_sums_.resize(alone.size());
  for (int i = 0; i < size_of(alone); ++i) {
    if (size_of(alone[i].discs) < min_ordered_particles) continue;
    species_order_sums_[i] += simulation::bond_order(shells_of(std::move(alone[i])));
  }
}

void OrderMonitor::sample(const Box& box) {
  const std::vector<Shell> shells = shells_of(box);
  order_sum_ += simulation::bond_order(shells);
  add_order_by_species(box);
  ++samples_;
  kept_ = simulation::kept_neighbours(first_, shells);
}

std::vector<std::string> OrderMonitor::warnings() const {
  double order = bond_order();
  for (const double sum : species_order_sums_) order = std::max(order, sum / samples_);
  if (order > max_fluid_order) {
    return {
        concat("the run is crystallising or has crystallised (bond order ", rounded(order, 2),
               ", a fluid has at most ", max_fluid_order,
               "), so its errors may be far too small; use a lower density, or compare replicas")};
  }
  if (kept_ > max_kept_neighbours) {
    return {concat("the run is not ergodic or is too short (", std::lround(100 * kept_),
                   "% of neighbours stayed together), so its errors may be far too small; use "
                   "more sweeps or a lower density")};
  }
  return {};
}

}  // namespace yevick::simulation
