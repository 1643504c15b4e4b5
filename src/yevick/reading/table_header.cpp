#include "yevick/reading/table_header.hpp"

#include <algorithm>

#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/reading/units.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick {
namespace {

using Words = std::vector<std::string>;

// Lists of words in lower case, with a blank on both sides of each.
constexpr std::string_view distance_names = " r distance dist separation radius length x d ";
constexpr std::string_view energy_names = " u v potential energy pot pmf e phi φ ϕ w ";
constexpr std::string_view error_names =
    " err error errors std sd stdev stddev stderr sem uncertainty ";
constexpr std::string_view wavenumber_names = " q k wavenumber wavevector ";
constexpr std::string_view force_names = " force forces f du dv de dudr dvdr ";
constexpr std::string_view structure_names = " g gr gofr rdf h c s sq sk i iq intensity ";
constexpr std::string_view joining_words = " vs vs. versus against of and for as at the is = ";
constexpr std::string_view pure_numbers = " - 1 dimensionless unitless none ";
constexpr std::string_view particle_sizes =
    " sigma sig σ d diameter diameters reduced lj r r0 rc rm rmin 2a 2r l ";
constexpr std::string_view unsupported_units =
    " bohr pm cm hartree ha ry rydberg erg au kj kcal zj aj j/mol cal/mol ";

constexpr std::size_t longest_header = 10'000;  // a longer line is not searched for names

bool is_among(std::string_view word, std::string_view list) {
  return word.find(' ') == npos && list.find(concat(" ", word, " ")) != npos;
}

std::string without(std::string text, std::string_view characters) {
  std::erase_if(text, [&](char c) { return characters.find(c) != npos; });
  return text;
}

// Splits at any of `separators`, except between brackets or quotes.
Words split_outside_brackets(std::string_view line, std::string_view separators) {
  Words words(1);
  int depth = 0;
  bool in_quotes = false;
  for (const char c : line) {
    if (c == '(' || c == '[') ++depth;
    if (c == ')' || c == ']') depth = std::max(depth - 1, 0);
    if (c == '"') {
      in_quotes = !in_quotes;
    } else if (depth == 0 && !in_quotes && separators.find(c) != npos) {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  for (std::string& word : words) word = std::string(trimmed(word));
  while (!words.empty() && words.back().empty()) words.pop_back();
  return words;
}

// Between blanks a heading may take several words, as "U / kJ mol^-1" does.
Words split_at_blanks(std::string_view line, int columns) {
  Words cells;
  bool is_open = false;  // the last word needs another
  for (const std::string& word : split_outside_brackets(line, " \t")) {
    if (word.empty()) continue;
    const bool is_link = word == "in" || word == "per" || word == "units";
    const bool follows_name = !cells.empty() && cells.back().find_first_of("([") != 0;
    const bool continues = is_open || is_link || word.starts_with("mol") ||
                           (follows_name && word.find_first_of("([/") == 0) ||
                           (word == "T" && follows_name && cells.back().ends_with('B'));
    const bool is_of = word == "of" && follows_name && cells.back().ends_with("units");
    if (!cells.empty() && (continues || is_of)) {
      cells.back() += " " + word;
    } else {
      cells.push_back(word);
    }
    is_open = word == "in" || word == "per" || word == "beta" || is_of || word.ends_with('/') ||
              word.ends_with(':') || (is_open && word == "units");
  }
  for (int n = 1; n < size_of(cells) && size_of(cells) > columns; ++n) {
    if (!is_unit(cells[n]) || is_unit(cells[n - 1]) || !heading_of(cells[n - 1]).unit.empty()) {
      continue;
    }
    cells[n - 1] += " (" + cells[n] + ")";
    cells.erase(cells.begin() + n);
  }
  return cells;
}

// Whether what follows an underscore is a unit, as in r_nm, and not a subscript, as in u_LJ.
bool is_unit_suffix(const std::string& suffix) {
  return !is_among(lower_case(suffix), " lj aa ") && !is_among(suffix, " a j k ") &&
         is_unit(suffix);
}

// Whether a unit follows a name without a separator, as in UeV. Short units are left out, or else
// "UK" and "dry" would have one.
bool is_joined_unit(const std::string& name, const std::string& unit) {
  if (name == "r" && unit == "A") return true;
  if (unit.size() < 2 || !is_unit_suffix(unit)) return false;
  const bool is_unsupported = is_among(lower_case(unit), unsupported_units);
  const auto fits = [&](std::string_view names, Quantity quantity) {
    if (!is_among(lower_case(name), names)) return false;
    if (is_unsupported) return unit.size() > 3 || unit == "kJ";
    return !standard_unit(unit, quantity).value_or("").empty();
  };
  return fits(distance_names, Quantity::distance) || fits(energy_names, Quantity::energy);
}

// Splits off a unit that no bracket or slash sets apart, as in r_nm, "u kJ/mol" or UeV.
bool split_at_bare_unit(std::string& name, std::string& unit) {
  constexpr std::size_t longest_heading = 100;  // a longer text is a remark
  const std::size_t end = std::min({name.find_first_of("([/"), name.find(" in "), name.size()});
  for (std::size_t at = 1; at < end && name.size() <= longest_heading; ++at) {
    const bool is_separated = std::string_view("_ .-").find(name[at]) != npos;
    std::string suffix = name.substr(is_separated ? at + 1 : at);
    bool found = is_separated ? is_unit_suffix(suffix) : is_joined_unit(name.substr(0, at), suffix);
    if (!found && name[at] == '_' && end == name.size()) {
      // In U_eV_shifted the unit is not last. U_kJpermol has one too, if an unknown one.
      const std::string word = suffix.substr(0, suffix.find('_'));
      const bool is_molar = lower_case(word).starts_with("kj") || word.starts_with("kcal");
      found = is_molar || (word.size() > 1 && is_unit_suffix(word));
      if (!is_molar) suffix = word;
    }
    if (!found) continue;
    unit = suffix;
    name.resize(at);
    return true;
  }
  return false;
}

// How well a name suits a quantity, where less is better, or npos.
std::size_t rank_of(const std::string& name, std::string_view names) {
  Words words = split_outside_brackets(name, " _-*'.:");
  std::erase(words, "");
  const auto is_error = [](const std::string& word) { return is_among(word, error_names); };
  if (words.empty() || std::any_of(words.begin(), words.end(), is_error)) return npos;
  std::size_t place = names.find(" " + words[0] + " ");
  // In "pair potential" the last word counts, but in "error of u" a single letter does not.
  if (place == npos && words.back().size() > 1) place = names.find(" " + words.back() + " ");
  if (place != npos) return 2 * place + (name == words[0] ? 0 : 1);
  // Potentials may be numbered, as in U1, whereas r2 is more likely a square.
  const std::string stem = words[0].substr(0, words[0].find_last_not_of("0123456789") + 1);
  return names == energy_names && is_among(stem, names) ? 2 * names.size() : npos;
}

}  // namespace

Heading heading_of(std::string_view text) {
  Heading heading{.text = std::string(trimmed(text))};
  std::string rest = without(heading.text, "$");
  // Neither the argument of u(r) nor Grace's marks for raised and lowered text are part of a unit.
  for (const char* mark : {"(r)", "(R)", "[r]", "(x)", "(r*)", "(r_ij)", "\\S", "\\N"}) {
    rest = replaced(rest, mark, "");
  }
  rest = replaced(rest, "\\sB", "B");
  // A colon follows the number of a column, as in "1:r", or comes before a unit, as in "r: nm".
  if (const std::size_t colon = rest.find(':'); colon != npos) {
    if (finite_number(rest.substr(0, colon))) {
      rest.erase(0, colon + 1);
    } else if (is_unit(trimmed(rest.substr(colon + 1)))) {
      rest[colon] = '(';
    }
  }
  const std::size_t start = std::min(rest.find_first_of("([/"), rest.find(" in "));
  if (!split_at_bare_unit(rest, heading.unit) && start != npos) {
    heading.unit = trimmed(without(rest.substr(start + (rest[start] == ' ' ? 4 : 1)), "()[]"));
    // The a of r/a is a length in the fluid, such as the Wigner-Seitz radius, and not an angstrom.
    if (rest[start] == '/' && heading.unit == "a") heading.unit.clear();
    // In "u (shifted) [eV]" the unit comes last.
    const std::size_t last = rest.find_last_of("([");
    if (last != npos && last > start && !is_unit(heading.unit)) {
      const std::string inner = without(rest.substr(last), "()[]");
      if (is_unit(inner)) heading.unit = inner;
    }
    rest.resize(start);
  }
  heading.name = lower_case(trimmed(without(rest, "\\")));
  for (const std::string_view beta : {"beta", "β"}) {
    const std::size_t after = heading.name.find_first_not_of(" *_", beta.size());
    if (!heading.name.starts_with(beta) || after == npos) continue;
    heading.name.erase(0, after);
    if (heading.unit.empty()) heading.unit = "kT";
  }
  return heading;
}

std::vector<Heading> headings_of(std::string_view line, int columns) {
  if (line.size() > longest_header) return {};
  for (const std::string_view label : {"columns:", "fields", "units:"}) {
    if (lower_case(line).starts_with(label)) line.remove_prefix(label.size());
  }
  line = trimmed(line);
  Words cells;
  for (const std::string_view separator : {";", "|", "\t", ","}) {
    if (cells.size() < 2) cells = split_outside_brackets(line, separator);
  }
  const bool has_tabs = line.find('\t') != npos && line.find_first_of(";|") == npos;
  if (has_tabs) std::erase(cells, "");
  if (cells.size() < 2 || (has_tabs && size_of(cells) < columns)) {
    const Words words =
        split_at_blanks(cells.size() == 1 && line.back() != '"' ? cells[0] : line, columns);
    if (words.size() > cells.size()) cells = words;
  }
  std::vector<Heading> headings;
  for (const std::string& cell : cells) headings.push_back(heading_of(cell));
  return headings;
}

std::vector<int> columns_of(const std::vector<Heading>& headings, Quantity quantity) {
  std::vector<int> best;
  std::size_t best_rank = npos;
  for (int n = 0; n < size_of(headings); ++n) {
    const std::size_t rank =
        rank_of(headings[n].name, quantity == Quantity::distance ? distance_names : energy_names);
    if (rank == npos || rank > best_rank) continue;
    if (rank < best_rank) best.clear();
    best_rank = rank;
    best.push_back(n);
  }
  return best;
}

std::string other_quantity(const Heading& x, const Heading& y) {
  if (is_among(x.name, wavenumber_names)) return "a function of the wavenumber";
  if (rank_of(x.name, distance_names) == npos) return "";
  if (rank_of(y.name, force_names) != npos) return "a force";
  return rank_of(y.name, structure_names) != npos ? "a correlation function" : "";
}

bool is_sentence(const std::vector<Heading>& headings) {
  return std::any_of(headings.begin(), headings.end(),
                     [](const Heading& heading) { return is_among(heading.name, joining_words); });
}

std::optional<std::string> standard_unit(std::string_view written, Quantity quantity) {
  std::string unit(trimmed(written));
  if (unit.starts_with("in ")) unit.erase(0, 3);
  for (const char* filler : {"\\mathrm", "\\rm", "units of", "units", "unit", "·", "⋅"})
    unit = replaced(unit, filler, "");
  for (const char* per : {" per ", "_per_"}) unit = replaced(unit, per, "/");
  if (lower_case(unit).ends_with("_mol")) unit[unit.size() - 4] = '/';
  const std::string plain = without(lower_case(unit), " _\\{}");
  if (plain.empty() || is_among(plain, pure_numbers)) return "";
  if (quantity == Quantity::energy) return units::energy_name(unit);
  return is_among(plain, particle_sizes) ? "" : units::length_name(unit);
}

bool is_unit(std::string_view word) {
  return !standard_unit(word, Quantity::distance).value_or("").empty() ||
         !standard_unit(word, Quantity::energy).value_or("").empty() ||
         is_among(lower_case(word), unsupported_units);
}

}  // namespace yevick
