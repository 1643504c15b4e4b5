#include "tools/io/coefficient_table.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <vector>

#include "yevick/reading/file.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tools {
namespace {

constexpr std::size_t max_table_megabytes = 2;

using Cells = std::vector<std::string>;

struct Header {
  int line;
  char separator;
  Cells names;

  int count(const char* name) const {
    return static_cast<int>(std::count(names.begin(), names.end(), name));
  }
};

// Whatever stands above the header is a title.
Header find_header(const std::string& name, const std::vector<std::string>& lines) {
  for (int line = 0; line < size_of(lines); ++line) {
    std::string lower = lines[line];
    for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (trimmed(lower).starts_with('#')) continue;
    for (const char separator : {',', ';', '\t', '|', ' '}) {
      Header header{line, separator, split_cells(lower, separator)};
      if (header.count("order") == 1 && header.count("virial") == 1 &&
          header.count("compressibility") == 1) {
        return header;
      }
    }
  }
  refuse(name, " has no header with the columns order, virial and compressibility, once each; ",
         "give a CSV table from yevick-series or yevick-extrapolate");
}

double number_in(const Cells& row, const Header& header, const char* column,
                 const std::string& place) {
  const auto& names = header.names;
  const auto index = std::find(names.begin(), names.end(), column) - names.begin();
  if (index >= size_of(row) || row[index].empty()) {
    refuse(place, ": column ", column, " is empty; the file may be truncated, so write it again");
  }
  // No coefficient is large enough for a thousands separator, so a comma is a decimal one.
  std::string cell = row[index];
  std::replace(cell.begin(), cell.end(), ',', '.');
  return parse_number(concat(place, ", column ", column), cell);
}

// A comment starts with #, but so does a spreadsheet's error value such as #REF!, which is data.
bool is_comment(const Cells& row) {
  return row[0].starts_with('#') && row[0] != "#N/A" &&
         !(row.size() > 1 && row[0].find_first_of("!?") + 1 == row[0].size());
}

// A last line without a line end may be complete, since some editors write none. It counts as
// truncated if cells are missing, or its last coefficient is much shorter than the one above.
bool looks_truncated(const Cells& row, const Cells& above, const Header& header) {
  if (row.size() < header.names.size()) return true;
  const bool ends_in_coefficient =
      header.names.back() == "virial" || header.names.back() == "compressibility";
  constexpr std::size_t length_variation = 3;  // empirical: characters, between complete numbers
  return ends_in_coefficient && !above.empty() &&
         row.back().size() + length_variation < above.back().size();
}

}  // namespace

CoefficientTable parse_coefficient_table(const std::string& name, std::string_view bytes) {
  const std::vector<std::string> lines = text_lines(bytes);
  const Header header = find_header(name, lines);
  CoefficientTable table;
  std::map<double, std::pair<double, double>> by_order;
  Cells above;
  for (int line = header.line + 1; line < size_of(lines); ++line) {
    const Cells row = split_cells(lines[line], header.separator);
    if (row.empty() || is_comment(row)) continue;
    const std::string place = concat(name, " line ", line + 1);
    if (row.size() > header.names.size()) {
      refuse(place, " has more cells than the header; name every column, and separate cells ",
             "with semicolons if the numbers have decimal commas");
    }
    if (line + 1 == size_of(lines) && looks_truncated(row, above, header)) {
      refuse(place, " looks truncated; write the file again, or end the line if it is whole");
    }
    above = row;
    const auto number = [&](const char* column) { return number_in(row, header, column, place); };
    const double order = number("order");
    if (!by_order.try_emplace(order, number("virial"), number("compressibility")).second) {
      refuse(place, " repeats order ", order, "; keep one row for each order");
    }
    if (header.count("step") == 0) continue;
    if (table.step.value_or(number("step")) != number("step")) {
      refuse(place, " has another step than the rows above; the file is truncated or mixed, ",
             "so write it again");
    }
    table.step = number("step");
  }

  if (by_order.empty()) refuse(name, " has no rows; it may be truncated, so write it again");
  // B1 = 1 goes without saying, and the paper's table starts at B3 because B2 is exact.
  by_order.erase(1);
  const double b2 = second_virial_coefficient(2);
  if (!table.step) by_order.try_emplace(2, b2, b2);
  for (const auto& [order, routes] : by_order) {
    const int expected = size_of(table.series.virial) + 2;
    if (order != expected) {
      refuse(name, " has order ", order, " in place of ", expected, "; give every order from 2");
    }
    table.series.virial.push_back(routes.first);
    table.series.compressibility.push_back(routes.second);
  }
  if (by_order.empty()) refuse(name, " has no order above 1; give every order from 2");
  return table;
}

CoefficientTable read_coefficient_table(const std::string& path) {
  return parse_coefficient_table(path, read_file(path, max_table_megabytes));
}

}  // namespace yevick::tools
