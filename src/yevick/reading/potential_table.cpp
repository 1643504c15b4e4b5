#include "yevick/reading/potential_table.hpp"

#include <algorithm>
#include <functional>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/reading/lammps_table.hpp"
#include "yevick/reading/table_layout.hpp"
#include "yevick/reading/table_units.hpp"
#include "yevick/reading/text_table.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick {
namespace {

// A row with other cells than the rest may have its numbers in the wrong columns. One that lacks
// only its last cells is safe, and so is one with a note beside it. But blanks cannot show which
// cell of a short first row is empty, and there it is usually u.
void require_aligned(const std::string& name, const TextTable& table, const Layout& layout) {
  const int needed = std::max(layout.r, layout.u) + 1;
  bool has_started = false;  // u may be left empty in the core
  for (const TextRow& row : table.rows) {
    const int cells = size_of(row.cells);
    const bool has_note = cells > table.width && !cell_value(row.cells[table.width]);
    const bool is_long = row.width > std::max(table.width, size_of(layout.headings)) && !has_note;
    const bool is_short = cells < needed && (has_started || cells != layout.u);
    const bool is_ambiguous = !has_started && cells >= needed && cells < table.width;
    has_started = has_started || cells >= needed;
    if (!is_long && !is_short && !is_ambiguous) continue;
    refuse(name, ", line ", row.line, ": the number of cells is ", cells, ", but other rows have ",
           table.width, "; give every row the same columns");
  }
}

// VOTCA has no data for the rows that it flags as undefined or out of range. They stand for the
// core at the start, and are left out elsewhere. Returns whether that leaves a hole.
bool drop_undefined_rows(TextTable& table) {
  const auto is_undefined = [](const TextRow& row) { return row.cells.back() != "i"; };
  auto row = table.rows.begin();
  for (; row != table.rows.end() && is_undefined(*row); ++row) row->cells[1] = "nan";
  const bool has_hole = !std::is_partitioned(row, table.rows.end(), std::not_fn(is_undefined));
  table.rows.erase(std::remove_if(row, table.rows.end(), is_undefined), table.rows.end());
  return has_hole;
}

}  // namespace

PotentialFile parse_potential_table(const std::string& name, std::string_view bytes,
                                    const TableChoice& choice) {
  const std::vector<TextLine> lines = content_lines(bytes);
  if (is_lammps_table(lines)) return parse_lammps_table(name, lines, choice);
  if (!choice.section.empty()) {
    refuse(name, " has no sections, as it is not a LAMMPS table; leave out ",
           option("potential_section"));
  }
  TextTable table = text_table(lines, is_header);
  if (table.rows.empty()) refuse(name, " holds no numbers; give a text table of r and u");
  // A header is near the rows, and each line above them is parsed several times.
  constexpr int longest_preamble = 200;
  if (size_of(table.preamble) > longest_preamble) {
    table.preamble.erase(table.preamble.begin(), table.preamble.end() - longest_preamble);
  }
  const Layout layout = layout_of(name, table, choice.columns);
  require_aligned(name, table, layout);
  const bool is_votca = has_votca_flags(table);
  const bool has_hole = is_votca && drop_undefined_rows(table);

  PotentialFile file{{column_values(name, table, layout.r), column_values(name, table, layout.u)},
                     unit_of(name, table, layout, Quantity::distance, choice.has_length_unit),
                     unit_of(name, table, layout, Quantity::energy, choice.has_energy_unit),
                     layout.notes};
  if (has_hole)
    file.notes.emplace_back(
        "VOTCA flags some rows inside the table as holding no data, so u was interpolated there");
  auto& [r, u] = file.table;
  if (std::is_sorted(r.begin(), r.end(), std::greater<>()) && r.front() > r.back()) {
    std::reverse(r.begin(), r.end());
    std::reverse(u.begin(), u.end());
  }
  if (!file.energy_unit.empty() || choice.has_energy_unit) return file;
  if (const std::string unit = mentioned_energy_unit(table); !unit.empty()) {
    file.notes.push_back(
        concat("the text above the table mentions ", unit, ", but not as the unit ",
               "of u, which was taken to be kT; if that is wrong, give ", option("energy_unit")));
  } else if (is_votca) {
    file.notes.push_back(concat(
        "the table has VOTCA's flags and names no unit, so its energies were taken to be in kT; "
        "for VOTCA's usual units, give ",
        option("length_unit", "nm"), ", ", option("energy_unit", "kJ/mol"), " and ",
        option("temperature")));
  }
  return file;
}

}  // namespace yevick
