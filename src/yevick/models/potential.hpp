// The models of a fluid: pair potentials, and distributions of particle sizes.
//
// This header has the pair potential as the solver and the simulation need it: u in kT, at r in
// diameters, with its hard core, its jumps and its power-law tail. Start with named_potentials.cpp,
// which has a formula for each built-in potential. Tables and the user's own functions are turned
// into the same type by the files beside it. paper/sections/general.tex lists the potentials.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "yevick/state.hpp"

namespace yevick::models {

/// Far out, u = amplitude / r^power. A power of 0 stands for u = -amplitude ln r.
struct PowerTail {
  double amplitude = 0;
  double power = 3;
};

struct PairPotential {
  std::function<double(double)> outside{};  ///< u beyond the core. If empty, 0.
  double core = 0;                          ///< u is infinite below this r.
  std::vector<double> breaks{};  ///< Where u or its slope jumps beyond the core, ascending.
  PowerTail tail{};
  double size =
      1;  ///< Of a particle: its core, or else the length on which u gives the fluid its structure.
  bool has_absolute_lengths = false;  ///< Whether its r was a length, which no diameter scales.
  double scatter = 0;  ///< The noise of a table, about the smooth curve that replaces it.
  double interpolation_error = 0;    ///< An estimate for a table, in kT.
  std::vector<std::string> notes{};  ///< What was assumed in reading a table, for the user.

  /// u(r). At a jump, the limit from outside.
  double operator()(double r) const;

  /// du/dr by finite differences, which cross no break and resolve a feature of this width.
  double slope(double r, double width) const;

  /// The core, if there is one, and the breaks.
  std::vector<double> edges() const;

  /// Whether particles ever touch the core. If u is huge there, it only marks the start of a table.
  bool has_contact() const {
    constexpr double unreachable = 20;  // in kT
    return core > 0 && (*this)(core) < unreachable;
  }

  /// Whether u decays so slowly that the particles need a uniform, neutralising background.
  bool is_charged() const { return tail.amplitude != 0 && tail.power < 2; }

  bool hard() const { return core == 1 && !outside; }

  std::vector<std::string> warnings() const;
};

/// The same potential, with r in a unit that is `unit` times as long.
PairPotential in_unit(PairPotential u, double unit);

/// For a wall or a step that is neither a jump nor wide enough to follow.
[[noreturn]] void refuse_as_too_steep(double r);

/// These bracket an edge, well clear of its rounding error.
inline double just_below(double edge) { return edge * (1 - 1e-13); }
inline double just_above(double edge) { return edge * (1 + 1e-13); }

/// The factors that take the user's u to kT, and the solvers' r to the user's.
struct Conversion {
  double energy = 1;
  double length = 1;
  bool has_length_unit = false;  ///< Then the diameter need not be near the potential's range.
};

/// The largest r at which u reaches `level`, in kT. For a weaker potential, it is where |u| falls
/// to half of its largest value. No unit of length enters.
double size_of_potential(const std::function<double(double)>& u, double level = 1);

/// A potential in the units of `state`, for particles of this diameter. It is no file. Refuses by
/// name what is unknown, missing or impossible.
PairPotential pair_potential(const Potential& given, const State& state = {}, double diameter = 1);

}  // namespace yevick::models
