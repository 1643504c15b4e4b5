// The closures of the Ornstein-Zernike equation.
//
// That equation relates two unknown functions, h and c. A closure is an approximate second
// relation, which gives g from the indirect correlation function gamma = h - c and the potential u.
// Each is one short function in closure.cpp, with its source; start there. To add one, write such a
// function and give it an entry in the catalogue. paper/sections/general.tex explains them, and
// closures.tex measures how far each is from simulation.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/closures/reference_discs.hpp"
#include "yevick/state.hpp"

namespace yevick::closures {

/// A function of r in diameters, which is smooth except at `kinks`.
struct RadialFunction {
  std::function<double(double)> at = [](double r) { return r; };
  std::vector<double> kinks{};
};

/// A pair of species, with what a closure may need to know of it.
struct PairContext {
  const ReferenceMixture& reference;
  int i;
  int j;
  double density;  ///< Of all species.

  ReferenceDiscs discs(double eta) const { return {reference, i, j, eta, density}; }
};

/// One pair's part of a TrialSolution. Its integrals count it as often as the pair occurs.
struct TrialPair : PairContext {
  std::function<double(const RadialFunction&)> integral;       ///< Over the plane.
  std::function<double(const RadialFunction&)> pair_integral;  ///< The same, weighted by g.
};

/// The solution for one value of a closure's parameter, from which that value is judged.
struct TrialSolution {
  double inverse_s0;
  std::function<double()> pressure_slope;  ///< d(P / kT) / d(density), by the virial route.
  std::vector<TrialPair> pairs;
};

/// A parameter of a closure that is fixed by a condition on the solution.
struct FreeParameter {
  std::string message_if_no_root;

  /// A starting value, from the density and the diameter of hard discs that repel about as
  /// strongly.
  std::function<double(double density, double diameter)> guess;

  /// The residual of the condition. It rises through 0 at the root. Without one, the guess is
  /// exact.
  std::function<double(double value, const TrialSolution&)> residual;

  double largest;
  bool may_vanish;  ///< Whether the parameter is 0 if the residual is positive for every value.
};

struct PairClosure {
  /// g from gamma, from u, which is finite, and from the closure's input, all at one r.
  std::function<double(double gamma, double u, double input)> pair;

  /// A function of r that does not depend on gamma: the mixing function of Rogers and Young, or the
  /// bridge function of the reference discs. By default it is r itself.
  std::function<RadialFunction(double parameter, const PairContext&)> input =
      [](double, const PairContext&) { return RadialFunction{}; };
  double parameter = 0;  ///< Its value, unless it is free.
  std::optional<FreeParameter> free_parameter{};

  /// For error messages: a reason why solutions may end that lies in the closure, not in the fluid.
  std::string failure_hint{};

  bool may_suit_one_density = false;  ///< Then a path from the ideal gas may need another closure.

  /// A simpler form that gives the same for hard discs, if there is one.
  PairClosure (*for_hard_discs)() = nullptr;

  std::string name = "bridge function";  ///< This and the traits are from the catalogue.
  catalogue::ClosureTraits traits{};

  double g(double gamma, double u, double local_input) const {
    return u > 1e300 ? 0 : pair(gamma, u, local_input);
  }
};

/// Refuses by name what is unknown or impossible. The default closure depends on `hard`.
PairClosure pair_closure(const Closure& given, bool hard);

}  // namespace yevick::closures
