// What all tools share: flags, help, output, warnings and the exit status.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "tools/cli/arguments.hpp"
#include "tools/io/table.hpp"
#include "yevick/support/progress.hpp"

namespace yevick::tools {

struct Flag {
  std::string name;
  std::string
      placeholder;  ///< Empty if the flag takes no value, FILE for an input, and OUT for an output.
  std::string help;
  std::string default_value{};

  bool is_output() const { return placeholder == "OUT"; }
  bool may_repeat() const { return placeholder.starts_with("I,J="); }
};

/// The flags that the catalogue gives to these tools, followed by `others`.
std::vector<Flag> flags_for(std::initializer_list<const char*> tools,
                            const std::vector<Flag>& others = {});

/// One run of a tool: its arguments, and the warnings and output files that it collects.
class Run : public Arguments {
 public:
  /// `outputs` are the paths that the tool will write.
  Run(std::string tool, Arguments arguments, std::vector<std::string> outputs);

  /// Refuses an input file that an output would replace.
  void protect(const std::string& input) const;

  /// Each distinct warning is printed once, and only if the run succeeds.
  void warn(const std::vector<std::string>& lines);

  /// Records an error estimate. JSON output reports the largest.
  void note_error(double error);

  /// Draws a bar if standard error is a terminal.
  Progress progress() const;

  /// Opens the file that `flag` names. No output replaces an old file until all are written.
  OutputFile& open(const std::string& flag);

  /// Writes `table` to the file of `flag`, in the format that the user chose.
  void write(const Table& table, const std::string& flag);

  /// Gives all output files their final names, and prints the warnings. Then throws `failure`.
  void finish();
  std::string failure;  ///< Set by a tool whose table is worth writing although it has failed.

 private:
  std::string tool_;
  std::vector<std::string> output_paths_;
  Remarks remarks_;
  std::vector<std::unique_ptr<OutputFile>> outputs_;
};

/// The definition of a tool.
struct Command {
  std::string name;
  std::string usage;
  std::string description;
  std::string example;
  std::vector<Flag> flags;
  bool takes_files = false;
  std::function<Table(Run&)> compute;  ///< Returns the main result, which --output receives.
};

/// Parses the command line, computes and writes the result. Returns the exit status: 0 for success,
/// 2 for bad input, and 1 for a failure of the computation or of the system.
int run_command(Command command, int argc, char** argv);

}  // namespace yevick::tools
