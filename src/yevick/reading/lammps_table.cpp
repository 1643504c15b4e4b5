#include "yevick/reading/lammps_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick {
namespace {

using Words = std::vector<std::string>;

struct Section {
  std::string keyword;
  TextLine parameters;
  TextTable table{};
};

struct SectionParameters {
  long long rows = 0;
  std::string spacing{};  // R, RSQ, or empty if the rows give r
  double first = 0;
  double last = 0;
};

struct UnitStyle {
  std::string_view name;
  std::string_view length;
  std::string_view energy;
  double energy_factor = 1;  // from its own unit to that one
};

constexpr std::array<UnitStyle, 8> unit_styles{
    {{"real", "A", "kcal/mol"},
     {"metal", "A", "eV"},
     {"si", "m", "J"},
     {"lj", "", "reduced"},
     {"cgs", "cm", "erg"},
     {"electron", "bohr", "hartree"},
     {"micro", "um", "J", 1e-15},   // picogram um^2 / us^2
     {"nano", "nm", "J", 1e-21}}};  // attogram nm^2 / ns^2
constexpr int common_styles = 4;

// The parameters may come in any order, but N is always among them.
bool holds_parameters(const TextLine& line) {
  if (line.is_comment || line.text.find('N') == std::string::npos) return false;
  const Words words = split_cells(line.text, ' ');
  const auto count = std::find(words.begin(), words.end(), "N");
  return words.end() - count >= 2 && finite_number(words[1]) &&
         (words[0] == "N" || words[0] == "R" || words[0] == "RSQ" || words[0] == "BITMAP" ||
          words[0] == "FPRIME");
}

std::vector<Section> sections_of(std::vector<TextLine> lines) {
  std::erase_if(lines, [](const TextLine& line) { return line.is_comment; });
  std::vector<Section> sections;
  for (std::size_t n = 0; n < lines.size(); ++n) {
    const Words words = split_cells(lines[n].text, ' ');
    if (words.empty()) continue;
    if (n + 1 < lines.size() && holds_parameters(lines[n + 1])) {
      sections.push_back({words[0], lines[++n]});
    } else if (!sections.empty()) {
      sections.back().table.rows.push_back({lines[n].number, words, size_of(words)});
    }
  }
  return sections;
}

// Of two sections with one keyword LAMMPS takes the first, and so does this.
const Section& chosen_section(const std::string& name, const std::vector<Section>& sections,
                              const std::string& wanted) {
  constexpr int most_listed = 20;
  std::string list;
  for (int n = 0; n < size_of(sections); ++n) {
    if (sections[n].keyword == wanted || (wanted.empty() && sections.size() == 1))
      return sections[n];
    if (n < most_listed) list += concat(n == 0 ? "" : ", ", excerpt(sections[n].keyword));
    if (n == most_listed) list += " and more";
  }
  refuse(name, wanted.empty() ? " has several sections" : " has no section " + excerpt(wanted),
         "; give ", option("potential_section"), ", with one of ", list);
}

SectionParameters parameters_of(const std::string& name, const TextLine& line) {
  const std::string place = concat(name, ", line ", line.number);
  const Words words = split_cells(line.text, ' ');
  SectionParameters parameters;
  for (std::size_t n = 0; n < words.size();) {
    const std::string& key = words[n++];
    const auto next = [&] { return n < words.size() ? words[n++] : std::string(); };
    if (key == "N") {
      parameters.rows = parse_integer(place, next());
    } else if (key == "R" || key == "RSQ") {
      parameters.spacing = key;
      parameters.first = parse_number(place, next());
      parameters.last = parse_number(place, next());
      if (parameters.first < 0 || parameters.last <= parameters.first) {
        refuse(place, ": ", key, " needs two distances that rise and are not negative");
      }
    } else if (key == "FPRIME") {
      n += 2;  // the slopes of the force, which is not used
    } else if (key == "BITMAP") {
      refuse(place, ": a BITMAP table cannot be read; write it with pair_write's style r or rsq");
    } else {
      refuse(place, ": ", excerpt(key),
             " is not a parameter of a LAMMPS pair table; those are N, R, ", "RSQ and FPRIME");
    }
  }
  return parameters;
}

// With R or RSQ, LAMMPS ignores the listed r, and spaces r or its square evenly.
std::vector<double> spaced_distances(const SectionParameters& parameters) {
  const double power = parameters.spacing == "RSQ" ? 2 : 1;
  const double first = std::pow(parameters.first, power);
  const double span = std::pow(parameters.last, power) - first;
  std::vector<double> r{parameters.first};
  for (int n = 1; n < parameters.rows; ++n) {
    r.push_back(std::pow(first + span * n / static_cast<double>(parameters.rows - 1), 1 / power));
  }
  return r;
}

// The word after "UNITS:" in the comments above the first section.
std::string unit_tag(const std::vector<TextLine>& lines) {
  for (const TextLine& line : lines) {
    if (holds_parameters(line)) break;
    const std::size_t tag = line.text.find("UNITS:");
    if (tag == std::string::npos) continue;
    const Words words = split_cells(line.text.substr(tag + 6), ' ');
    if (!words.empty()) return words[0];
  }
  return "";
}

void read_units(const std::string& name, const std::string& tag, const TableChoice& choice,
                PotentialFile& file) {
  const auto style = std::find_if(unit_styles.begin(), unit_styles.end(),
                                  [&](const UnitStyle& known) { return known.name == tag; });
  // A table in a rarer style may have been converted by hand, and have kept its tag.
  const bool has_both_units = choice.has_length_unit && choice.has_energy_unit;
  if (has_both_units && style - unit_styles.begin() >= common_styles) {
    if (tag.empty()) return;
    file.notes.push_back(concat("the LAMMPS table's units ", excerpt(tag), " were overruled by ",
                                option("length_unit"), " and ", option("energy_unit")));
  } else if (style != unit_styles.end()) {
    file.length_unit = style->length;
    file.energy_unit = style->energy;
    for (double& u : file.table.u) u *= style->energy_factor;
  } else if (!tag.empty()) {
    refuse(name, " is in the units ", excerpt(tag), ", which are none of LAMMPS's; give ",
           option("length_unit"), " and ", option("energy_unit"));
  } else if (!choice.has_energy_unit) {
    file.notes.push_back(concat(
        "the LAMMPS table has no UNITS: tag, so its energies were taken to be in kT; if they are "
        "not, give ",
        option("energy_unit"), " and ", option("length_unit")));
  }
}

}  // namespace

// A plain table may have a title and a line "N 100" too, but not rows of four that start at 1.
bool is_lammps_table(const std::vector<TextLine>& lines) {
  const auto is_content = [](const TextLine& line) { return !line.is_comment; };
  const auto parameters = std::find_if(lines.begin(), lines.end(), holds_parameters);
  if (parameters == lines.end() || std::none_of(lines.begin(), parameters, is_content))
    return false;
  const auto row = std::find_if(parameters + 1, lines.end(), is_content);
  if (row == lines.end()) return true;
  const Words words = split_cells(row->text, ' ');
  return words.size() >= 4 && finite_number(words[0]);
}

PotentialFile parse_lammps_table(const std::string& name, const std::vector<TextLine>& lines,
                                 const TableChoice& choice) {
  if (!choice.columns.empty()) {
    refuse(name, " is a LAMMPS table, whose columns are fixed; leave out ",
           option("potential_columns"));
  }
  const std::vector<Section> sections = sections_of(lines);
  const Section& section = chosen_section(name, sections, choice.section);
  const SectionParameters parameters = parameters_of(name, section.parameters);
  const std::vector<TextRow>& rows = section.table.rows;
  if (rows.empty() || size_of(rows) != parameters.rows) {
    refuse(name, ", line ", section.parameters.number, ": N is ", parameters.rows, ", but ",
           rows.size(), " rows follow; write the table again");
  }
  for (const TextRow& row : rows) {
    if (row.width >= 4) continue;
    refuse(name, ", line ", row.line, ": a row of a LAMMPS table needs index, r, energy and force");
  }
  PotentialFile file{
      {column_values(name, section.table, 1), column_values(name, section.table, 2)}};
  if (!parameters.spacing.empty()) {
    constexpr double rounding = 1e-3;  // of the range; a listed r with four digits is within it
    const std::vector<double> r = spaced_distances(parameters);
    const auto agree = [&](double a, double b) { return std::abs(a - b) <= rounding * r.back(); };
    if (!std::equal(r.begin(), r.end(), file.table.r.begin(), agree)) {
      file.notes.push_back(concat("the LAMMPS table lists other distances than its parameter ",
                                  parameters.spacing,
                                  " gives; as in LAMMPS, the list was ignored"));
    }
    file.table.r = r;
  }
  read_units(name, unit_tag(lines), choice, file);
  return file;
}

}  // namespace yevick
