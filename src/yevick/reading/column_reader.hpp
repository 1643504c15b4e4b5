// Reads some columns of a table that is too long to be held as text, piece by piece.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace yevick {

class ColumnReader {
 public:
  /// The columns count from 0. Those of `labels` may hold any text, as names of frames or types do.
  ColumnReader(char separator, char decimal, std::vector<int> numbers, std::vector<int> labels,
               std::int64_t first_line);

  /// Takes whole lines of plain text. For each row it returns the numbers, and then the index of
  /// each label in `labels`. An unreadable row is counted, and left out.
  std::vector<double> read(std::string_view text);

  /// The different labels of the n-th such column, in the order in which they first appeared.
  std::vector<std::string> labels(int n) const;

  std::int64_t unreadable_rows = 0;
  std::string first_problem;

 private:
  bool add_row(const std::vector<std::string>& cells, std::vector<double>& values);

  char separator_;
  char decimal_;
  std::vector<int> numbers_;
  std::vector<int> labels_;
  std::vector<std::map<std::string, int>> indices_;
  std::int64_t line_;
};

}  // namespace yevick
