// [eq:potentials]
#include "yevick/models/named_potentials.hpp"

#include <array>
#include <cmath>

#include "yevick/catalogue/embedded.hpp"
#include "yevick/models/spec.hpp"
#include "yevick/models/truncation.hpp"

namespace yevick::models {
namespace {

PairPotential hard(const Spec& /*spec*/) { return {}; }

// Soft discs; with n = 3, parallel dipoles such as magnetic colloids at an interface.
PairPotential power(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  const double n = spec["n"];
  if (n < 3)
    refuse("potential power: n ", n, " is not supported; use 3 or more, or coulomb for n = 1");
  // A steeper tail holds nothing, and its amplitude would overflow in other units.
  const PowerTail tail = n < 40 ? PowerTail{epsilon, n} : PowerTail{};
  return {.outside = [=](double r) { return epsilon * std::pow(r, -n); }, .tail = tail};
}

// Screened charges, as in a dusty plasma.
PairPotential yukawa(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  const double kappa = spec["kappa"];
  return {.outside = [=](double r) { return epsilon * std::exp(-kappa * (r - 1)) / r; }};
}

// A negative epsilon makes a shoulder.
PairPotential square_well(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  const double range = spec["range"];
  return {.outside = [=](double r) { return r < range ? -epsilon : 0; }, .breaks = {range}};
}

PairPotential full_lennard_jones(double epsilon) {
  const auto u = [=](double r) {
    const double x = 1 / (r * r * r * r * r * r);
    return 4 * epsilon * x * (x - 1);
  };
  return {.outside = u, .tail = {-4 * epsilon, 6}};
}

PairPotential lennard_jones(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  return truncated(full_lennard_jones(epsilon), truncation_of(spec));
}

// The repulsive part alone, after Weeks, Chandler and Andersen: cut at the minimum, and shifted.
PairPotential wca(const Spec& spec) {
  return truncated(full_lennard_jones(spec["epsilon"]),
                   {.cutoff = std::pow(2, 1.0 / 6), .is_shifted = true});
}

// The Gaussian core, for polymer coils.
PairPotential gaussian(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  return {.outside = [=](double r) { return epsilon * std::exp(-r * r); }};
}

// Elastic particles that repel only where they overlap, such as microgels.
PairPotential hertzian(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  return {.outside = [=](double r) { return r < 1 ? epsilon * std::pow(1 - r, 2.5) : 0; },
          .breaks = {1}};
}

// Charges that are confined to a plane, such as electrons on helium.
PairPotential coulomb(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  return {.outside = [=](double r) { return epsilon / r; }, .tail = {epsilon, 1}};
}

// The Coulomb potential of two dimensions, as between vortices or parallel lines of charge.
PairPotential logarithm(const Spec& spec) {
  const double epsilon = spec["epsilon"];
  return {.outside = [=](double r) { return -epsilon * std::log(r); }, .tail = {epsilon, 0}};
}

}  // namespace

PairPotential named_potential(std::string_view text) {
  constexpr std::array functions{YEVICK_POTENTIALS};
  const Spec spec("potential", text);
  const int place = spec.place_among(catalogue::potentials(), ", formula:EXPR, table:FILE");
  PairPotential potential = functions.at(place)(spec);
  potential.core = catalogue::potentials()[place].has_core ? 1 : 0;
  return potential;
}

}  // namespace yevick::models
