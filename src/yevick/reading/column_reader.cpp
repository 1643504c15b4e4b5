#include "yevick/reading/column_reader.hpp"

#include <cmath>

#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick {

ColumnReader::ColumnReader(char separator, char decimal, std::vector<int> numbers,
                           std::vector<int> labels, std::int64_t first_line)
    : separator_(separator),
      decimal_(decimal),
      numbers_(std::move(numbers)),
      labels_(std::move(labels)),
      indices_(labels_.size()),
      line_(first_line) {}

std::vector<double> ColumnReader::read(std::string_view text) {
  std::vector<double> values;
  for (; !text.empty(); ++line_) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (is_comment(line)) continue;
    const std::vector<std::string> cells = split_cells(without_remark(line), separator_);
    const std::size_t before = values.size();
    if (!cells.empty() && !add_row(cells, values)) {
      values.resize(before);
      ++unreadable_rows;
    }
  }
  return values;
}

bool ColumnReader::add_row(const std::vector<std::string>& cells, std::vector<double>& values) {
  const auto fail = [&](int column, const std::string& problem) {
    if (first_problem.empty()) {
      first_problem = concat("line ", line_, ", column ", column + 1, ": ", problem);
    }
    return false;
  };
  for (const int column : numbers_) {
    if (column >= size_of(cells)) return fail(column, "the cell is missing");
    const double value = cell_value(cells[column], decimal_).value_or(NAN);
    if (!std::isfinite(value)) return fail(column, excerpt(cells[column]) + " is not a number");
    values.push_back(value);
  }
  for (int n = 0; n < size_of(labels_); ++n) {
    const int column = labels_[n];
    if (column >= size_of(cells) || cells[column].empty())
      return fail(column, "the cell is missing");
    values.push_back(indices_[n].try_emplace(cells[column], size_of(indices_[n])).first->second);
  }
  return true;
}

std::vector<std::string> ColumnReader::labels(int n) const {
  std::vector<std::string> list(indices_.at(n).size());
  for (const auto& [label, index] : indices_[n]) list[index] = label;
  return list;
}

}  // namespace yevick
