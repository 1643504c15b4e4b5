// The catalogue: every option, named potential, closure and shared limit, declared once.
//
// They stand in catalogue.json, which CMake embeds in the library, and which the workflow reads
// before anything is built. The command lines, the checks of Python's arguments and the workflow's
// schema all come from it. docs/architecture.md explains its keys, and how to add an entry.
#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

namespace yevick::catalogue {

struct Option {
  std::string name;   ///< As a keyword, such as packing_fraction.
  std::string type;   ///< Such as "number", "names" or "switch".
  std::string shown;  ///< What stands for the value in the help.
  std::string help;
  std::string default_value;  ///< As it would be typed, if the help shows one.
};

/// The options of a tool, such as "mc". "theory" stands for eos, gr and sq.
std::vector<Option> options_for(std::string_view tool);

struct Parameter {
  std::string name;
  double above = -INFINITY;
  bool is_optional = false;
};

struct ClosureTraits {
  /// A higher peak of S draws a warning. This is empirical: the lower of the closure's peaks for
  /// hard discs at freezing, and for the dipoles that have that peak in MHNC.
  double freezing_peak = 4.3;
  /// A larger S(0) draws a warning. Beyond it the closure was found to be 20% or more from
  /// simulation at small q; docs/accuracy.md says for which fluids.
  double largest_trusted_s0 = 1.7;
  /// Whether g depends on gamma and u only through gamma - u, so that the tails of charges cancel.
  bool suits_charges = false;
  bool suits_mixtures = true;
  bool c_ends_with_u = false;  ///< Whether c vanishes wherever u does, as under Percus-Yevick.
  bool has_reference = false;  ///< Whether its bridge function is that of hard discs.
};

/// A named potential or closure.
struct Entry {
  std::string name;
  std::vector<Parameter> parameters;
  bool has_core;         ///< Of a potential: a hard one, of unit diameter.
  ClosureTraits traits;  ///< Of a closure.
};

const std::vector<Entry>& potentials();
const std::vector<Entry>& closures();
double limit(std::string_view name);

/// Messages name an option as their reader would give it. The tools turn this on when they start.
inline bool speaks_in_flags = false;  // NOLINT(*-avoid-non-const-global-variables)

/// An option for a message, with a value if one is advised: "--closure mhnc" for the user of a
/// tool, and closure="mhnc" for a program. Nothing else in a message is ever rewritten.
std::string option(std::string_view name, std::string_view value = "");

/// "packing-fraction" for "packing_fraction".
std::string flag_name(std::string_view name);

}  // namespace yevick::catalogue

namespace yevick {
using catalogue::option;
}
