// The Fourier transform from the nodes of a mesh to a set of wavenumbers, and back. A grid knows no
// potential, closure, density or species, so all states with the same specification share one.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "yevick/errors.hpp"
#include "yevick/galerkin/mesh.hpp"
#include "yevick/galerkin/wavenumbers.hpp"
#include "yevick/numerics/matrix.hpp"

namespace yevick::galerkin {

struct GridSpec {
  int dimension;
  int order;                      ///< The number of nodes on each panel.
  Values edges;                   ///< Of the panels.
  Values jump_radii;              ///< The distances at which g may jump, ascending.
  std::vector<int> strong_jumps;  ///< The indices of those that are large enough to treat exactly.
  std::optional<double> tail_power;  ///< The exponent of the tail that is split off c, if any.
  Wavenumbers wavenumbers;
  double transform_tolerance;  ///< Relative, for the transform of each basis polynomial.

  bool operator==(const GridSpec&) const = default;
};

/// The direct correlation function, in the parts that the grid treats separately.
struct SplitDirectCorrelation {
  Values short_range;     ///< c without its tail, at the points; 0 at the jumps.
  Values jump_heights;    ///< How much c rises at each jump.
  double tail_amplitude;  ///< c tends to minus this times the smooth tail.
};

struct GridTooLarge : ConvergenceError {
  GridTooLarge();
  double reached = 0;  ///< The error of the last solution, if there was one.
};

/// A grid's points are first the jumps, where a function is evaluated directly, and then the nodes
/// of the mesh, where its values are those of its projection on the panels' polynomials.
class Grid {
 public:
  explicit Grid(const GridSpec& spec);

  const GridSpec& spec() const { return spec_; }
  const Mesh& mesh() const { return mesh_; }

  int size() const { return static_cast<int>(r_.size()); }
  int jump_count() const { return static_cast<int>(spec_.jump_radii.size()); }
  int first_node() const { return jump_count(); }
  const Values& r() const { return r_; }
  const Values& volume() const { return volume_; }  ///< The quadrature weights; 0 at the jumps.
  const Values& q() const { return q_; }
  const Values& q_weights() const { return q_weights_; }  ///< They include 1 / (2 pi)^d.

  const Values& smooth_tail() const { return tail_; }  ///< At the points; 0 if there is none.
  const Values& smooth_tail_transform() const { return tail_transform_; }

  /// The transform of the ball whose radius is the strong jump a, and its overlap with that of b.
  const Values& ball_transform(int a) const { return balls_[a]; }
  const Values& overlap(int a, int b) const { return overlaps_[a * balls_.size() + b]; }

  double interpolate(std::span<const double> values, double r) const {
    return mesh_.interpolate(values.subspan(first_node()), r);
  }

  Values transform(const SplitDirectCorrelation& c) const;
  double transform_at_zero(const SplitDirectCorrelation& c) const;
  Values inverse_transform(Values transformed) const;

  /// The matrix, by rows, that transforms a function, multiplies it by `factor` at each q, and
  /// transforms it back.
  Values convolution_matrix(Values factor) const;

 private:
  void fill_transforms();

  GridSpec spec_;
  Mesh mesh_;
  Values r_;
  Values volume_;
  Values q_;
  Values q_weights_;
  numerics::Matrix transforms_;  // a row for each q, a column for each point
  Values tail_;
  Values tail_transform_;
  double tail_transform_at_zero_ = 0;
  std::vector<Values> balls_;
  std::vector<Values> overlaps_;
};

}  // namespace yevick::galerkin
