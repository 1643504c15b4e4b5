#include "yevick/reading/units.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <span>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/support/text.hpp"

namespace yevick::units {
namespace {

// Exact by the definition of the SI. The calorie is the thermochemical one, as in LAMMPS.
constexpr double boltzmann = 1.380649e-23;             // J/K
constexpr double avogadro = 6.02214076e23;             // 1/mol
constexpr double elementary_charge = 1.602176634e-19;  // C
constexpr double calorie = 4.184;                      // J

// CODATA 2022.
constexpr double bohr = 5.29177210544e-11;      // m
constexpr double hartree = 4.359744722206e-18;  // J

struct Unit {
  std::string_view name;
  double size;                 // in joules or metres, or 0 if it has no fixed size
  std::string_view spellings;  // simplified, with a blank on both sides of each
};

constexpr std::array<Unit, 10> energies{
    {{"kT", 0, " kt kbt "},
     {"reduced", 0, " reduced lj eps epsilon ε ϵ "},
     {"K", boltzmann, " k kelvin kb "},
     {"eV", elementary_charge, " ev "},
     {"meV", 1e-3 * elementary_charge, " mev "},
     {"kJ/mol", 1e3 / avogadro, " kj/mol kj/mole kjmol kjmole kjmol-1 kjmol⁻¹ "},
     {"kcal/mol", 1e3 * calorie / avogadro,
      " kcal/mol kcal/mole kcalmol kcalmole kcalmol-1 kcalmol⁻¹ "},
     {"J", 1, " j joule joules "},
     {"erg", 1e-7, " erg ergs "},
     {"hartree", hartree, " hartree hartrees "}}};

// Unicode has two characters for the angstrom, and two for micro.
constexpr std::array<Unit, 8> lengths{
    {{"A", 1e-10, " a aa ang angstrom angstroms \u00C5 \u212B \u00C5ngström \u00E5ngström "},
     {"nm", 1e-9, " nm nanometer nanometers nanometre nanometres "},
     {"um", 1e-6, " um \u00B5m \u03BCm mum micron microns micrometer micrometre "},
     {"mm", 1e-3, " mm "},
     {"cm", 1e-2, " cm "},
     {"m", 1, " m meter meters metre metres "},
     {"bohr", bohr, " bohr bohrs "},
     {"px", 0, " px pixel pixels "}}};

// Lower case, and without the marks by which "k_B*T" or "$\mu$m" differ from plain text.
std::string simplified(std::string_view written) {
  std::string text;
  for (const unsigned char c : written) {
    const bool is_mark = std::string_view(" _*^.{}$\\").find(static_cast<char>(c)) != text.npos;
    if (!is_mark) text += static_cast<char>(c < 128 ? std::tolower(c) : c);
  }
  return text;
}

const Unit* find(std::span<const Unit> known, std::string_view written) {
  if (written == "MeV" || written == "Mm") return nullptr;  // here the case matters
  const std::string word = " " + simplified(written) + " ";
  const auto found = std::find_if(known.begin(), known.end(), [&](const Unit& unit) {
    return unit.spellings.find(word) != std::string_view::npos;
  });
  return found == known.end() ? nullptr : &*found;
}

const Unit& require(std::span<const Unit> known, const char* option_name,
                    std::string_view written) {
  if (const Unit* unit = find(known, written)) return *unit;
  std::string names;
  for (const Unit& unit : known) names += concat(names.empty() ? "" : ", ", unit.name);
  refuse("the unit ", excerpt(written), " is unknown; ", option(option_name), " takes ", names);
}

const Unit& energy(std::string_view written) { return require(energies, "energy_unit", written); }
const Unit& length(std::string_view written) { return require(lengths, "length_unit", written); }

std::optional<std::string> name_of(const Unit* unit) {
  return unit == nullptr ? std::nullopt : std::optional<std::string>(unit->name);
}

}  // namespace

std::optional<std::string> energy_name(std::string_view written) {
  return name_of(find(energies, written));
}

std::optional<std::string> length_name(std::string_view written) {
  return name_of(find(lengths, written));
}

std::string require_energy_name(std::string_view written) {
  return std::string(energy(written).name);
}

std::string require_length_name(std::string_view written) {
  return std::string(length(written).name);
}

// [eq:units]
double energy_in_kt(std::string_view unit, std::optional<double> temperature) {
  const Unit& known = energy(unit.empty() ? "kT" : unit);
  const bool is_reduced = known.name == "reduced";
  if (known.name == "kT") {
    if (!temperature) return 1;
    refuse("a potential in kT takes no ", option("temperature"), "; leave it out, or give ",
           option("energy_unit"));
  }
  if (!temperature) {
    refuse("the potential is in ", is_reduced ? "reduced units" : known.name, ", so give ",
           option("temperature"), ", ", is_reduced ? "as kT in those units" : "in kelvin");
  }
  const double size = is_reduced ? 1 / *temperature : known.size / (boltzmann * *temperature);
  if (!(size > 0 && std::isfinite(size))) {
    refuse(option("temperature", to_text(*temperature)),
           " is impossible; it must be positive and finite");
  }
  return size;
}

double length_in(std::string_view unit, std::string_view other) {
  const Unit& from = length(unit);
  const Unit& to = length(other);
  if (from.name == to.name) return 1;
  if (from.size == 0 || to.size == 0) {
    refuse("lengths in ", from.name, " cannot be converted to ", to.name,
           ", because the size of a pixel is unknown; use ", option("length_unit", from.name));
  }
  return rounded(from.size / to.size, 14);  // without the rounding of the quotient
}

}  // namespace yevick::units
