#include "yevick/reading/text_table.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick {
namespace {

using Cells = std::vector<std::string>;

int count_numbers(const Cells& cells) {
  return static_cast<int>(std::count_if(cells.begin(), cells.end(), is_number));
}

// A title may hold numbers too, but it starts with a word or has more words than numbers.
bool looks_like_data(Cells cells) {
  std::erase(cells, "");
  return !cells.empty() && is_number(cells[0]) && 2 * count_numbers(cells) >= size_of(cells);
}

bool holds_several_numbers(const std::string& cell) {
  if (cell.find(' ') == npos) return false;
  const Cells words = split_cells(cell, ' ');
  return words.size() > 1 && is_number(words[0]) && is_number(words[1]);
}

TextRow row_of(const TextLine& line, Cells cells) {
  int width = size_of(cells);
  while (width > 0 && !is_number(cells[width - 1])) --width;
  return {line.number, std::move(cells), width};
}

std::string_view cell_at(const TextRow& row, int column) {
  return column < size_of(row.cells) ? std::string_view(row.cells[column]) : std::string_view();
}

// The mark that most numbers of a column have last is its decimal mark.
char decimal_mark(const TextTable& table, int column) {
  int excess_of_commas = 0;
  for (const TextRow& row : table.rows) {
    const std::string_view cell = cell_at(row, column);
    const std::size_t last = cell.find_last_of(".,");
    if (last != npos) excess_of_commas += cell[last] == ',' ? 1 : -1;
  }
  return excess_of_commas > 0 ? ',' : '.';
}

// Repeated tabs may align the columns, or they may enclose empty cells, as pandas writes a missing
// value. Only in the first case does every row hold equally many numbers.
bool do_tabs_align(const std::vector<TextLine>& lines) {
  std::set<int> counts;
  for (const TextLine& line : lines) {
    const Cells cells = line.is_comment ? Cells() : split_cells(line.text, '\t');
    if (looks_like_data(cells) && count_numbers(cells) > 1) counts.insert(count_numbers(cells));
  }
  return counts.size() < 2;
}

// The separator is a semicolon, tab or bar if the line has one, or else a comma or blanks.
Cells cells_of(std::string_view line, bool tabs_align) {
  const std::string_view content = trimmed(line);
  const std::size_t at = content.find_first_of(";\t|");
  const char separator = at == npos ? ',' : content[at];
  Cells cells = split_cells(line, separator);
  if (cells.size() == 1 || std::any_of(cells.begin(), cells.end(), holds_several_numbers)) {
    if (cells.size() > 1 || content.back() != separator) return split_cells(line, ' ');
  }
  if (separator == '\t' && tabs_align) std::erase(cells, "");
  return cells;
}

}  // namespace

std::vector<TextLine> content_lines(std::string_view bytes) {
  std::vector<TextLine> lines;
  int number = 0;
  for (const std::string& line : text_lines(bytes)) {
    ++number;
    const std::size_t first = line.find_first_not_of(" \t\",;");
    if (first == npos) continue;
    if (!is_comment(line)) {
      lines.push_back({number, std::string(without_remark(line)), false});
      continue;
    }
    const std::size_t start = std::min(line.find_first_not_of("#@%!&/", first), line.size());
    const std::string_view text = trimmed(std::string_view(line).substr(start));
    const bool is_quoted = first > 0 && line[first - 1] == '"';
    lines.push_back({number, is_quoted ? replaced(text, "\"", "") : std::string(text), true});
  }
  return lines;
}

TextTable text_table(const std::vector<TextLine>& lines, bool (*is_header)(std::string_view)) {
  // So few lines of numbers above a header are a date or parameters, and not a table.
  constexpr int most_rows_above_header = 3;
  TextTable table;
  bool has_header = false;
  const bool tabs_align = do_tabs_align(lines);
  for (const TextLine& line : lines) {
    Cells cells = line.is_comment ? Cells() : cells_of(line.text, tabs_align);
    const bool has_numbers = count_numbers(cells) > 0;
    if (!has_header && !line.is_comment && !has_numbers &&
        size_of(table.rows) <= most_rows_above_header && is_header(line.text)) {
      has_header = true;
      table.rows.clear();
    }
    const bool is_row = has_header ? has_numbers : looks_like_data(cells);
    if (table.rows.empty() && !is_row) {
      table.preamble.push_back(line);
    } else if (!cells.empty()) {
      table.rows.push_back(row_of(line, std::move(cells)));
    }
  }
  while (!table.rows.empty() && table.rows.back().width == 0) table.rows.pop_back();  // a footer
  // Some programs write the number of rows above them.
  if (table.rows.size() > 1 && table.rows[0].cells == Cells{concat(table.rows.size() - 1)}) {
    table.rows.erase(table.rows.begin());
  }
  std::vector<int> widths;
  for (const TextRow& row : table.rows) widths.push_back(row.width);
  std::sort(widths.begin(), widths.end());
  if (!widths.empty()) table.width = widths[widths.size() / 2];
  return table;
}

std::vector<double> column_values(const std::string& name, const TextTable& table, int column) {
  const char mark = decimal_mark(table, column);
  std::vector<double> values;
  for (const TextRow& row : table.rows) {
    const std::string_view cell = cell_at(row, column);
    std::optional<double> value = cell.empty() ? NAN : cell_value(cell, mark);
    if (!value) value = cell_value(cell);
    values.push_back(value ? *value : parse_number(concat(name, ", line ", row.line), cell));
  }
  return values;
}

}  // namespace yevick
