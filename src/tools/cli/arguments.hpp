// A parsed command line.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace yevick::tools {

struct Arguments {
  std::map<std::string, std::string> values{};                 ///< By flag name, defaults included.
  std::set<std::string> typed{};                               ///< The flags that the user gave.
  std::map<std::string, std::vector<std::string>> repeated{};  ///< Of the flags that may repeat.
  std::vector<std::string> files{};

  bool has(const std::string& flag) const { return typed.contains(flag); }
  const std::string& text(const std::string& flag) const { return values.at(flag); }
  double number(const std::string& flag) const;
  int integer(const std::string& flag) const;
  std::vector<double> list(const std::string& flag) const;

  /// Refuses `flag` together with `other`.
  void exclude(const std::string& flag, const std::string& other) const;

  /// Refuses `flag` without `other`.
  void require(const std::string& flag, const std::string& other) const;
};

}  // namespace yevick::tools
