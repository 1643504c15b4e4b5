#include "yevick/reading/table_layout.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick {
namespace {

bool names_r_and_u(const Headings& headings) {
  const std::vector<int> r = columns_of(headings, Quantity::distance);
  const std::vector<int> u = columns_of(headings, Quantity::energy);
  return !r.empty() && !u.empty() && r[0] != u[0] && !is_sentence(headings);
}

// A spreadsheet may have empty columns beside the table, or within it.
std::vector<int> filled_columns(const TextTable& table) {
  std::vector<bool> is_filled(table.width);
  for (const TextRow& row : table.rows) {
    for (int n = 0; n < std::min(table.width, size_of(row.cells)); ++n) {
      if (!row.cells[n].empty()) is_filled[n] = true;
    }
  }
  std::vector<int> filled;
  for (int n = 0; n < table.width; ++n) {
    if (is_filled[n]) filled.push_back(n);
  }
  return filled;
}

// Whether the first column numbers the rows. Pandas and R give that column no heading.
bool has_index(const TextTable& table) {
  const double first = cell_value(table.rows[0].cells[0]).value_or(NAN);
  for (int n = 0; n < size_of(table.rows); ++n) {
    if (cell_value(table.rows[n].cells[0]) != first + n) return false;
  }
  return first == 0 || first == 1;
}

// Whether the third column is the force, -du/dr, as in HOOMD's "r V F". Most rows must agree with
// the slope between their neighbours, to within what a coarse table allows.
bool has_force(const TextTable& table) {
  constexpr double allowance = 0.2;
  const auto at = [&](int row, int column) {
    const std::vector<std::string>& cells = table.rows[row].cells;
    return column < size_of(cells) ? cell_value(cells[column]).value_or(NAN) : NAN;
  };
  int votes = 0;
  for (int n = 1; n + 1 < size_of(table.rows); ++n) {
    const double slope = (at(n + 1, 1) - at(n - 1, 1)) / (at(n + 1, 0) - at(n - 1, 0));
    if (slope == 0 || !std::isfinite(slope)) continue;
    votes += std::abs(at(n, 2) + slope) < allowance * std::abs(slope) ? 1 : -1;
  }
  return votes > 0;
}

// The nearest line above the rows that names r and u.
std::optional<Layout> named_layout(const std::string& name, const TextTable& table) {
  for (auto line = table.preamble.rbegin(); line != table.preamble.rend(); ++line) {
    const Headings headings = headings_in(*line, table);
    if (!names_r_and_u(headings) || size_of(headings) < table.width) continue;
    const std::vector<int> energies = columns_of(headings, Quantity::energy);
    Layout layout{columns_of(headings, Quantity::distance)[0], energies[0], headings, line->number};
    // A longer comment may be a sentence that happens to hold both names.
    const bool is_first = layout.r + layout.u == 1;
    if (line->is_comment && size_of(headings) > table.width && !is_first) continue;
    if (std::max(layout.r, layout.u) >= table.width && !is_first) continue;
    if (energies.size() > 1 && energies[1] < table.width) {
      const std::string both = concat(" has the potentials ", excerpt(headings[energies[0]].text),
                                      " and ", excerpt(headings[energies[1]].text));
      const std::string remedy = "; choose one with " + option("potential_columns", "R,U");
      if (headings[layout.u].name[0] != 'u') refuse(name, both, remedy);
      layout.notes.push_back(concat("the table", both, ", and the first was used", remedy));
    }
    return layout;
  }
  return std::nullopt;
}

// Gives a layout the nearest line that may head its columns, whatever it calls them.
Layout with_header(Layout layout, const TextTable& table) {
  for (auto line = table.preamble.rbegin(); line != table.preamble.rend(); ++line) {
    const Headings headings = headings_in(*line, table);
    if (size_of(headings) <= std::max(layout.r, layout.u) || is_sentence(headings)) continue;
    const Heading& r = headings[layout.r];
    const bool has_units = !r.unit.empty() && !headings[layout.u].unit.empty();
    const bool fits = size_of(headings) == table.width;
    const bool names_r = !columns_of({r}, Quantity::distance).empty() || is_unit(r.unit);
    if ((names_r && (fits || names_r_and_u(headings))) ||
        (fits && has_units && !line->is_comment)) {
      layout.headings = headings;
      layout.header_line = line->number;
      break;
    }
  }
  return layout;
}

// A file with a force or a measured curve looks like a potential's, except for its header.
void refuse_other_quantities(const std::string& name, const TextTable& table, int x, int y) {
  for (const TextLine& line : table.preamble) {
    const Headings headings = headings_in(line, table);
    if (size_of(headings) != table.width || is_sentence(headings)) continue;
    const std::string quantity = other_quantity(headings[x], headings[y]);
    if (quantity.empty()) continue;
    refuse(name, " has the columns ", excerpt(headings[x].text), " and ", excerpt(headings[y].text),
           ", so it holds ", quantity, "; give a table of the potential u(r), or ",
           option("potential_columns", concat(x + 1, ",", y + 1)), " if this is one");
  }
}

int chosen_column(const std::string& name, const TextTable& table, const std::string& wanted) {
  if (const std::optional<double> number = finite_number(wanted)) {
    if (*number >= 1 && *number <= table.width && *number == std::floor(*number)) {
      return static_cast<int>(*number) - 1;
    }
  }
  for (auto line = table.preamble.rbegin(); line != table.preamble.rend(); ++line) {
    const Headings headings = headings_in(*line, table);
    if (size_of(headings) < table.width || is_sentence(headings)) continue;
    if (line->is_comment && size_of(headings) > table.width + 1) continue;
    for (int n = 0; n < table.width; ++n) {
      if (headings[n].text == wanted) return n;
    }
    for (int n = 0; n < table.width; ++n) {
      if (headings[n].name == lower_case(wanted)) return n;
    }
  }
  refuse(name, " has no column ", excerpt(wanted), "; ", option("potential_columns"),
         " takes names from its ", "header, or numbers from 1 to ", table.width);
}

}  // namespace

bool is_header(std::string_view line) { return names_r_and_u(headings_of(line, 2)); }

Headings headings_in(const TextLine& line, const TextTable& table) {
  Headings headings = headings_of(line.text, table.width);
  if (!line.is_comment && table.width > 2 && size_of(headings) == table.width - 1 &&
      has_index(table)) {
    headings.insert(headings.begin(), Heading{});
  }
  return headings;
}

bool has_votca_flags(const TextTable& table) {
  return std::all_of(table.rows.begin(), table.rows.end(), [](const TextRow& row) {
    const std::string& flag = row.cells.back();
    return row.cells.size() > 2 && row.cells.size() < 5 &&
           (flag == "i" || flag == "o" || flag == "u");
  });
}

Layout layout_of(const std::string& name, const TextTable& table, const std::string& columns) {
  if (!columns.empty()) {
    const std::vector<std::string> wanted = split_cells(columns, ',');
    if (wanted.size() != 2 || wanted[0].empty()) {
      refuse(option("potential_columns"), ": ", excerpt(columns),
             " is not two columns; write R,U, as in 1,3");
    }
    const Layout layout{chosen_column(name, table, wanted[0]),
                        chosen_column(name, table, wanted[1])};
    if (layout.r == layout.u)
      refuse(option("potential_columns"), " names one column twice; write R,U");
    return with_header(layout, table);
  }
  if (const std::optional<Layout> layout = named_layout(name, table)) return *layout;
  const std::vector<int> filled = filled_columns(table);
  const bool is_gromacs = table.width == 7;  // whose potentials are called f, g and h
  if (filled.size() > 1 && !is_gromacs) refuse_other_quantities(name, table, filled[0], filled[1]);
  if (filled.size() == 2) return with_header({filled[0], filled[1]}, table);
  if (table.width == 3 && (has_votca_flags(table) || has_force(table)))
    return with_header({}, table);
  if (is_gromacs) {
    refuse(name, " has seven columns, as a GROMACS table does: r, then f, g and h, each with its ",
           "force; choose r and u with ", option("potential_columns"),
           ", as in 1,6 for h, which is not scaled by ", "C12");
  }
  refuse(name, ", line ", table.rows[0].line, ": the number of cells is ", filled.size(),
         "; give the two columns r and u, a header that names every column, or ",
         option("potential_columns"));
}

}  // namespace yevick
