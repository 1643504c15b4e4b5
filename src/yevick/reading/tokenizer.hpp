// The one tokenizer: from the bytes of a table, as spreadsheets and editors save it, to its lines,
// cells and numbers. The readers of potentials and of measured curves both use it. Finding the
// separator and choosing the columns is theirs.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace yevick {

/// What a search in a text returns if it finds nothing.
constexpr std::size_t npos = std::string_view::npos;

/// `text` with each `from`, which must not be empty, changed to `to`.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// Changes only the letters of ASCII, in every locale.
std::string lower_case(std::string_view text);

/// A file in UTF-8, with \n at the end of each line, and without its byte-order mark. UTF-16 and
/// UTF-32 are recognised, and any other text that is not UTF-8 is taken as Latin-1.
std::string plain_text(std::string_view bytes);
std::vector<std::string> text_lines(std::string_view bytes);

/// Whether a line starts with one of # @ % ! & //. A spreadsheet's error, as #REF!, is no comment.
bool is_comment(std::string_view line);

/// A line without the # and the remark that may follow its data.
std::string_view without_remark(std::string_view line);

/// The cells of a line, unquoted and trimmed. A space as the separator means any run of blanks.
/// Empty cells keep their places, except at the end of the line.
std::vector<std::string> split_cells(std::string_view line, char separator);

/// Whether a cell is meant as a number, even if it is a damaged or a missing one.
bool is_number(std::string_view cell);

/// Its value, if `decimal` is the decimal mark. The other of . and , may group thousands. Also
/// takes Fortran's 1.0D-3, inf, and words for a missing value, which are NaN.
std::optional<double> cell_value(std::string_view cell, char decimal);

/// The same, before the mark of the file is known: the cell's last mark is the decimal one.
std::optional<double> cell_value(std::string_view cell);

}  // namespace yevick
