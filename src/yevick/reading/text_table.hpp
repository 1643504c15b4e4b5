// The rows of numbers in a text file, and the text above them. This knows nothing about potentials.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace yevick {

struct TextLine {
  int number;        ///< From 1.
  std::string text;  ///< Without the mark of a comment.
  bool is_comment;
};

struct TextRow {
  int line;  ///< From 1.
  std::vector<std::string> cells;
  int width;  ///< The cells up to the last number. Those after it are flags or notes.
};

struct TextTable {
  std::vector<TextLine> preamble;  ///< Titles, comments and headers above the first row.
  std::vector<TextRow> rows;
  int width = 0;  ///< That of a typical row.
};

/// The lines that are not blank.
std::vector<TextLine> content_lines(std::string_view bytes);

/// The rows start at the first line that is mostly numbers, or below the first that `is_header`.
TextTable text_table(const std::vector<TextLine>& lines, bool (*is_header)(std::string_view));

/// The numbers in a column, counted from 0. An empty cell is NaN, and any other text is refused.
std::vector<double> column_values(const std::string& name, const TextTable& table, int column);

}  // namespace yevick
