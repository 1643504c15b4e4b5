// The structure of two-dimensional fluids, hard or soft, and of hard spheres in 1 to 8 dimensions.
//
// Bad input throws InputError, and a computation that fails throws ConvergenceError. Every function
// may be called from any thread.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "yevick/errors.hpp"
#include "yevick/state.hpp"

namespace yevick {

/// Particles that scatter as uniform discs or spheres of their own diameters, or all alike.
enum class Scatterer { disc, sphere, point };

/// One of those, or your own amplitude: at one q, or faster at many.
using Amplitude =
    std::variant<Scatterer, std::function<double(double q, double diameter)>,
                 std::function<std::vector<double>(std::span<const double> q, double diameter)>>;

/// What an amplitude depends on, beside q in the plane and the diameter.
struct ScatteringGeometry {
  double scatterer_size = 1;  ///< The diameter that scatters, over that of the particle.
  double qz = 0;              ///< The part of the wave vector across the plane.
};

/// A solved state: an immutable value that is cheap to copy.
///
/// g, c and the integrals over the density call a user's potential or bridge function again. They
/// throw InputError if it no longer gives the values that it gave to `solve`.
///
/// r and q are in the unit of State::diameter. A function of a span returns a matrix over the
/// species, by rows, for each point: one value a point for a pure fluid. Species count from 0. With
/// a polydispersity there is one species, and each function is the average over pairs by number.
class YEVICK_API Fluid {
 public:
  /// The state as it was given.
  const State& state() const;
  int species() const;
  double density() const;
  double packing_fraction() const;

  /// P / (density kT), by each route. The second, and the free energies, need every lower density;
  /// the general solver goes through those on the first call.
  double z_virial() const;
  double z_compressibility() const;

  /// The excess free energy per particle over kT, by each route. If a lower density has no
  /// solution, as for a liquid, only the virial route has one.
  double f_virial() const;
  double f_compressibility() const;

  /// P / kT, and the excess chemical potential over kT, by the virial route. For a mixture, the
  /// second is the mean over the species.
  double pressure() const;
  double chemical_potential() const;

  /// g just outside contact. For a mixture, the mean over pairs that the virial pressure takes.
  /// Refuses a potential without a core.
  double contact() const;

  /// S(0). For a mixture, kT / (dP / d density).
  double s0() const;

  /// The excess energy per particle over kT.
  double energy() const;

  /// The alpha of "ry", the packing fraction of the reference of "mhnc" or "rhnc", and otherwise 0.
  double closure_parameter() const;

  /// The estimated error of any result, in solving the equation: relative for values above 1.
  double error() const;

  /// The contact value of each pair of species.
  const std::vector<double>& contact_values() const;

  /// Lines to show to a user, such as that the real fluid is frozen in this state.
  std::vector<std::string> warnings() const;

  /// S(q), as Ashcroft and Langreth define it.
  std::vector<double> structure_factor(std::span<const double> q) const;
  double structure_factor(double q, int i = 0, int j = 0) const;

  /// g(r). At contact, the limit from outside.
  std::vector<double> pair_correlation(std::span<const double> r) const;
  double pair_correlation(double r, int i = 0, int j = 0) const;

  /// c(r). At contact, the limit from outside, which is 0 for hard particles under "py".
  std::vector<double> direct_correlation(std::span<const double> r) const;
  double direct_correlation(double r, int i = 0, int j = 0) const;

  /// The Fourier transform of c(r), in length^dimension.
  std::vector<double> direct_correlation_transform(std::span<const double> q) const;
  double direct_correlation_transform(double q, int i = 0, int j = 0) const;

  /// The scattered intensity over that of the same particles without correlations. This and the
  /// next two give one value a point, for mixtures too.
  std::vector<double> measured_structure_factor(std::span<const double> q,
                                                const Amplitude& scatterer = Scatterer::disc,
                                                ScatteringGeometry geometry = {}) const;

  /// The mean square of the amplitude, over its value at q = qz = 0.
  std::vector<double> form_factor(std::span<const double> q,
                                  const Amplitude& scatterer = Scatterer::disc,
                                  ScatteringGeometry geometry = {}) const;

  /// The product of the last two.
  std::vector<double> intensity(std::span<const double> q,
                                const Amplitude& scatterer = Scatterer::disc,
                                ScatteringGeometry geometry = {}) const;

 private:
  friend struct Internals;
  struct Solved;
  explicit Fluid(std::shared_ptr<const Solved> solved);
  std::shared_ptr<const Solved> solved_;
};

YEVICK_API Fluid solve(const State& state);

struct SeriesOptions {
  std::optional<int> digits{};  ///< Up to 100, in two dimensions. Without it, double precision.
  int dimension = 2;
  std::function<void(double)> progress{};  ///< Told the part that is done; may throw to cancel.
};

/// B_i in Z = 1 + B_2 density + B_3 density^2 + ..., for unit diameter.
struct VirialCoefficients {
  std::vector<int> order;
  std::vector<double> virial;
  std::vector<double> compressibility;
  std::vector<double> virial_error;  ///< Absolute; of the digits if there are any.
  std::vector<double> compressibility_error;
  std::vector<std::string> virial_digits;  ///< Empty unless digits were asked for.
  std::vector<std::string> compressibility_digits;
};

/// B_2 to B_order by both routes.
YEVICK_API VirialCoefficients virial_coefficients(int order, const SeriesOptions& options = {});

struct Species {
  std::vector<double> diameter;
  std::vector<double> fraction;
};

/// The n species that have the first 2n - 1 moments of a distribution of diameters.
/// `polydispersity` is its standard deviation over its mean.
YEVICK_API Species size_distribution(Distribution distribution, double mean, double polydispersity,
                                     int species = 5);

}  // namespace yevick
