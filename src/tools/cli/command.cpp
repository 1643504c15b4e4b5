#include "tools/cli/command.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "tools/cli/parse.hpp"
#include "yevick/catalogue/catalogue.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tools {
namespace {

bool bar_is_drawn = false;

void erase_bar() {
  if (std::exchange(bar_is_drawn, false)) std::fputs("\r\033[K", stderr);
}

void print_line(const std::string& tool, const char* kind, std::string message) {
  erase_bar();
  // The message must stay on one line, even if it quotes a file name with a line break.
  std::replace_if(
      message.begin(), message.end(), [](unsigned char c) { return c < ' '; }, '?');
  std::fprintf(stderr, "%s: %s: %s\n", tool.c_str(), kind, message.c_str());
}

std::vector<std::string> output_paths(const Command& command, const Arguments& arguments) {
  std::vector<std::string> paths;
  for (const Flag& flag : command.flags) {
    if (flag.is_output() && arguments.has(flag.name)) paths.push_back(arguments.text(flag.name));
  }
  return paths;
}

// Returns the flag that the user has sent to standard output, if any. Two are refused, because no
// program could read the two results from one stream.
std::optional<std::string> require_usable_outputs(const Command& command, const Run& run) {
  if (run.text("format") != "csv" && run.text("format") != "json") {
    refuse("--format: ", excerpt(run.text("format")), " is unknown; use csv or json");
  }
  std::optional<std::string> on_standard_output;
  std::set<std::filesystem::path> paths;
  for (const std::string& input : run.files) run.protect(input);
  for (const Flag& flag : command.flags) {
    if (!run.has(flag.name)) continue;
    const std::string& path = run.text(flag.name);
    if (flag.placeholder == "FILE") run.protect(path);
    if (!flag.is_output()) continue;
    if (!is_standard_output(path)) {
      require_writable(path);
      if (paths.insert(std::filesystem::absolute(path).lexically_normal()).second) continue;
      refuse("two outputs are both ", path, "; give each its own file");
    }
    if (on_standard_output) {
      refuse("--", *on_standard_output, " and --", flag.name,
             " would both write to standard output; give one of them a file name");
    }
    on_standard_output = flag.name;
  }
  return on_standard_output;
}

void compute_and_write(const Command& command, Run& run) {
  const bool standard_output_is_taken = require_usable_outputs(command, run).has_value();
  const Table result = command.compute(run);
  // With --summary - alone, for example, the user wants the summary in place of the main result.
  if (run.has("output") || !standard_output_is_taken) run.write(result, "output");
  run.finish();
}

void print(const std::string& text) {
  OutputFile terminal("-");
  terminal.write(text);
  terminal.flush();
}

}  // namespace

std::vector<Flag> flags_for(std::initializer_list<const char*> tools,
                            const std::vector<Flag>& others) {
  std::vector<Flag> flags;
  for (const char* tool : tools) {
    for (const catalogue::Option& each : catalogue::options_for(tool)) {
      flags.push_back({catalogue::flag_name(each.name), each.shown, each.help, each.default_value});
    }
  }
  flags.insert(flags.end(), others.begin(), others.end());
  return flags;
}

Run::Run(std::string tool, Arguments arguments, std::vector<std::string> outputs)
    : Arguments(std::move(arguments)), tool_(std::move(tool)), output_paths_(std::move(outputs)) {}

void Run::protect(const std::string& input) const {
  std::error_code absent;
  for (const std::string& output : output_paths_) {
    if (std::filesystem::is_regular_file(input, absent) &&
        std::filesystem::equivalent(input, output, absent)) {
      refuse(output, " is an input too, and would be lost; write the result to another file");
    }
  }
}

void Run::warn(const std::vector<std::string>& lines) {
  for (const std::string& line : lines) {
    std::vector<std::string>& known = remarks_.warnings;
    if (std::find(known.begin(), known.end(), line) == known.end()) known.push_back(line);
  }
}

void Run::note_error(double error) { remarks_.error = std::max(remarks_.error.value_or(0), error); }

Progress Run::progress() const {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [tool = tool_, shown = -1](double done) mutable {
    const int percent = std::clamp(static_cast<int>(100 * done), 0, 100);
    if (std::exchange(shown, percent) == percent) return;
    bar_is_drawn = true;
    std::fprintf(stderr, "\r%s [%-25s] %3d%%", tool.c_str(), std::string(percent / 4, '#').c_str(),
                 percent);
  };
}

OutputFile& Run::open(const std::string& flag) {
  erase_bar();
  return *outputs_.emplace_back(std::make_unique<OutputFile>(has(flag) ? text(flag) : "-"));
}

void Run::write(const Table& table, const std::string& flag) {
  OutputFile& file = open(flag);
  if (text("format") == "csv") return write_csv(table, file);
  Parameters parameters;
  for (auto [name, value] : values) {
    if (name == "format" || name == "output") continue;
    parameters.emplace_back(name, value);
    std::replace(parameters.back().first.begin(), parameters.back().first.end(), '-', '_');
  }
  for (std::size_t n = 0; n < files.size(); ++n) {
    parameters.emplace_back(concat("file_", n + 1), files[n]);
  }
  write_json(table, parameters, remarks_, file);
}

void Run::finish() {
  for (const auto& output : outputs_) output->flush();
  for (const auto& output : outputs_) output->commit();
  for (const std::string& line : remarks_.warnings) print_line(tool_, "warning", line);
  if (!failure.empty()) throw ConvergenceError(failure);
}

int run_command(Command command, int argc, char** argv) {
  catalogue::speaks_in_flags = true;
  command.flags.push_back({"output", "OUT", "write the main result here, not to standard output"});
  command.flags.push_back({"format", "NAME", "csv or json", "csv"});
  try {
    const Arguments arguments = parse_command_line(command, {argv + 1, argv + argc});
    Run run(command.name, arguments, output_paths(command, arguments));
    if (run.has("help")) {
      print(help_text(command));
    } else if (run.has("version")) {
      print(command.name + " " YEVICK_VERSION "\n");
    } else {
      compute_and_write(command, run);
    }
    return 0;
  } catch (const InputError& error) {
    print_line(command.name, "error", error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    print_line(command.name, "error", "out of memory; ask for less, or allow more memory");
  } catch (const std::exception& error) {
    print_line(command.name, "error", error.what());
  }
  return 1;
}

}  // namespace yevick::tools
