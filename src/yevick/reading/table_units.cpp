#include "yevick/reading/table_units.hpp"

#include <algorithm>

#include "yevick/reading/tokenizer.hpp"
#include "yevick/reading/units.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick {
namespace {

// The unit of a column in a row of units, which stands under the names or alone.
std::string unit_in_row(const TextTable& table, const Layout& layout, Quantity quantity) {
  for (auto line = table.preamble.rbegin(); line != table.preamble.rend(); ++line) {
    if (line->number <= layout.header_line) break;
    const Headings cells = headings_in(*line, table);
    if (size_of(cells) <= std::max(layout.r, layout.u)) continue;
    const auto written = [&](int n) {
      return cells[n].name.empty() ? cells[n].unit : cells[n].text;
    };
    const auto is_clear = [&](int n) {
      return is_unit(written(n)) || (cells[n].name.empty() && !cells[n].unit.empty());
    };
    const bool is_under_names =
        layout.header_line > 0 && size_of(cells) <= size_of(layout.headings);
    const int clear = (is_clear(layout.r) ? 1 : 0) + (is_clear(layout.u) ? 1 : 0);
    // One unit may be a word of a remark, as in "# A test".
    const bool is_remark =
        line->is_comment && !standard_unit(written(layout.r), Quantity::distance);
    const bool is_article = written(layout.r) == "A" && line->is_comment;
    if (clear == 2 || (clear == 1 && is_under_names && !is_remark && !is_article)) {
      return written(layout.column(quantity));
    }
  }
  return "";
}

// A unit that a remark states, as in "r in nm" or in the label of an axis in an xvg file.
std::string unit_in_remarks(const TextTable& table, Quantity quantity) {
  const std::string axis = quantity == Quantity::distance ? "xaxis" : "yaxis";
  for (const TextLine& line : table.preamble) {
    if (line.text.starts_with(axis)) {
      const std::vector<std::string> words = split_cells(line.text, ' ');
      if (words.size() == 3 && words[1] == "label") return heading_of(words[2]).unit;
    }
    for (const Heading& heading : headings_of(line.text, 2)) {
      std::string unit = heading.unit;
      if (unit.ends_with('.')) unit.pop_back();
      // Where kT is the unit of energy, a remark may call that reduced too.
      const bool is_physical = is_unit(unit) && standard_unit(unit, quantity) != "reduced";
      if (is_physical && !columns_of({heading}, quantity).empty()) return unit;
    }
  }
  return "";
}

}  // namespace

std::string unit_of(const std::string& name, const TextTable& table, const Layout& layout,
                    Quantity quantity, bool is_given) {
  std::string written =
      layout.headings.empty() ? "" : layout.headings[layout.column(quantity)].unit;
  if (written.empty()) written = unit_in_row(table, layout, quantity);
  if (written.empty()) written = unit_in_remarks(table, quantity);
  const std::optional<std::string> unit = standard_unit(written, quantity);
  if (unit || is_given) return unit.value_or("");
  try {
    return quantity == Quantity::distance ? units::require_length_name(written)
                                          : units::require_energy_name(written);
  } catch (const InputError& error) {
    refuse(name, ": ", error.what(), "; give the flag if one of those is meant, or else convert ",
           quantity == Quantity::distance ? "r" : "u");
  }
}

std::string mentioned_energy_unit(const TextTable& table) {
  for (const TextLine& line : table.preamble) {
    for (const char* unit : {"kJ/mol", "kcal/mol", "meV", "eV"}) {
      const std::size_t at = line.text.find(unit);
      if (at != npos && (at == 0 || line.text.find_first_of(" ([,", at - 1) == at - 1)) return unit;
    }
  }
  return "";
}

}  // namespace yevick
