#include "yevick/models/interactions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick::models {
namespace {

constexpr double max_pair_diameter_ratio = 10;  // to the largest diameter, either way
constexpr double rounding = 1e-12;

// The entries of a map, each under its pair with i <= j.
template <class Value>
std::map<SpeciesPair, Value> ordered(const std::map<SpeciesPair, Value>& given, int species,
                                     const char* what) {
  std::map<SpeciesPair, Value> entries;
  for (const auto& [pair, value] : given) {
    const auto [i, j] = std::minmax(pair.first, pair.second);
    if (i < 0 || j >= species) {
      refuse("a ", what, " names a species that is not among the ", species,
             "; the tools count from 1, and Python and C++ from 0");
    }
    if (!entries.emplace(SpeciesPair(i, j), value).second) {
      refuse("a pair has a ", what, " in each order; give it once");
    }
  }
  return entries;
}

}  // namespace

Interactions::Interactions(const State& given)
    : species(size_of(given.diameter)), by_pair(species * species), are_additive_hard(true) {
  const auto own = ordered(given.pair_potential, species, "pair potential");
  std::optional<PairPotential> shared;  // in diameters, where it is the same for every pair
  const auto diameters = ordered(given.pair_diameter, species, "pair diameter");
  const double unit = *std::max_element(given.diameter.begin(), given.diameter.end());
  for (int i = 0; i < species; ++i) {
    for (int j = i; j < species; ++j) {
      const double mean = (given.diameter[i] + given.diameter[j]) / 2;
      const double diameter = diameters.contains({i, j}) ? diameters.at({i, j}) : mean;
      if (!(std::abs(std::log(diameter / unit)) < std::log(max_pair_diameter_ratio) + rounding)) {
        refuse("pair diameter ", diameter, " is not supported; keep it within a factor of ",
               max_pair_diameter_ratio, " of the largest diameter");
      }
      const bool is_shared = !own.contains({i, j});
      PairPotential u = !is_shared ? pair_potential(own.at({i, j}), given, diameter)
                        : shared   ? *shared
                                   : pair_potential(given.potential, given, diameter);
      if (is_shared && !u.has_absolute_lengths) shared = u;
      if (u.has_absolute_lengths && diameters.contains({i, j})) {
        refuse("with a unit of length, a pair diameter does not scale a formula, a table or a ",
               "function; give that pair its own potential");
      }
      if (u.has_absolute_lengths && is_shared && mean != given.diameter[0]) {
        u.notes.emplace_back(
            "with a unit of length, the diameters do not scale this potential, so it is the same "
            "for all pairs; give each pair its own if they differ");
      }
      if (u.is_charged() && species > 1) {
        refuse("charges (coulomb and log) are supported for a pure fluid only; use yukawa");
      }
      are_additive_hard = are_additive_hard && u.hard() && std::abs(diameter / mean - 1) < rounding;
      by_pair[i * species + j] = by_pair[j * species + i] = in_unit(u, unit / diameter);
    }
  }
}

bool Interactions::have_contact() const {
  return std::any_of(by_pair.begin(), by_pair.end(), std::mem_fn(&PairPotential::has_contact));
}

bool Interactions::have_absolute_lengths() const {
  return std::any_of(by_pair.begin(), by_pair.end(),
                     std::mem_fn(&PairPotential::has_absolute_lengths));
}

std::vector<std::string> Interactions::warnings() const {
  std::vector<std::string> lines;
  for (const PairPotential& u : by_pair) {
    for (const std::string& line : u.warnings()) {
      if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(line);
    }
  }
  return lines;
}

}  // namespace yevick::models
