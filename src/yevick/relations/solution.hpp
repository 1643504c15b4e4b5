// What a solver returns for one state, in units in which the largest diameter is 1.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace yevick {

/// Values of a function of q or r. All of one pair of species come together; pairs run by rows.
using PairValues = std::vector<double>;

using Transform = std::function<PairValues(std::span<const double> q)>;

/// The scattering amplitude of one particle.
using Amplitudes = std::function<std::vector<double>(std::span<const double> q, double diameter)>;

/// Scattered intensities per particle, at each q.
struct Scattered {
  std::vector<double> alone;      ///< Without correlations: the mean square of the amplitude.
  std::vector<double> intensity;  ///< What the fluid scatters.
};

/// At one r, by pair.
struct Correlations {
  std::vector<double> g;
  std::vector<double> c;
};

/// What follows from the structure of the state itself.
struct Thermodynamics {
  double z_virial;
  double s0;
  double contact;  ///< 0 without a core.
  double energy = 0;
  double closure_parameter = 0;
};

/// What follows from integrals over the density, from the ideal gas to the state. If those cross
/// states without a solution, `f_virial` goes around them, and the other two are NaN.
struct Integrals {
  double z_compressibility;
  double f_virial;
  double f_compressibility;
};

/// The derivatives of g and of S with respect to a parameter of the potential.
struct Response {
  std::vector<double> g;
  std::vector<double> s;
};

/// The functions may do their work on the first call, and any thread may call them.
struct Solution {
  Transform direct;  ///< The Fourier transform of c.
  std::function<Correlations(double r)> correlations;
  Thermodynamics thermodynamics;
  std::function<Integrals()> integrals;
  std::vector<double> contact;  ///< By pair; empty without a core.
  double error;                 ///< Of any of these; relative for values above 1.
  double peak = 0;      ///< The height of the main peak of S, or 0 if the solver does not find it.
  double demixing = 0;  ///< How much a mixture's composition fluctuates; 1 if it is ideal.
  double non_additivity = 0;  ///< Of the reference discs of a mixture, if the closure has any.

  /// Only for a polydisperse fluid, whose S does not follow from `direct`, which is a mean over
  /// sizes. `fineness` scales the number of diameters in the quadrature; 1 is enough for discs and
  /// spheres.
  std::function<Scattered(std::span<const double> q, const Amplitudes&, double fineness)>
      scattered{};

  /// Only from the general solver, for a pure fluid. `du` is the derivative of u(r) with respect to
  /// the parameter, and must have a short range. The density and the closure's own parameter are
  /// held fixed.
  std::function<Response(const std::function<double(double r)>& du, std::span<const double> r,
                         std::span<const double> q)>
      response{};
};

/// r, moved on to `edge` if only rounding separates them.
inline double snapped(double r, double edge) {
  return r >= edge * (1 - 1e-12) && r <= edge * (1 + 1e-12) ? edge : r;
}

}  // namespace yevick
