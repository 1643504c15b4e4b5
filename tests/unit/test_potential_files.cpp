// Tables of potentials, as people and simulation programs write them.
#include <filesystem>

#include "support.hpp"
#include "yevick/models/tabulated.hpp"
#include "yevick/reading/potential_table.hpp"

namespace yevick::tests {
namespace {

PotentialFile parsed(const std::string& text, const TableChoice& choice = {}) {
  return parse_potential_table("file", text, choice);
}

std::string units_of(const PotentialFile& file) {
  return file.length_unit + " " + file.energy_unit;
}

// Each file in tests/data/potentials is Lennard-Jones with epsilon = kT, cut and shifted at 2.5
// sigma. Where it has units, sigma is 0.34 nm and the temperature is 120 K.
Fluid fluid_from_file(const std::string& file, State state, double sigma = 1) {
  state.potential = "table:" TEST_DATA "/potentials/" + file;
  state.diameter = {sigma};
  state.density = 0.6 / (sigma * sigma);
  state.tolerance = 1e-4;
  return solve(state);
}

double named_z(const std::string& potential) {
  return solve({.density = 0.6, .potential = potential, .tolerance = 1e-4}).z_virial();
}

bool mentions(const std::vector<std::string>& notes, const std::string& words) {
  return notes.size() == 1 && notes[0].find(words) != std::string::npos;
}

template <class Function>
PotentialTable table_of(const char* rows, Function u) {
  PotentialTable table{list(rows), {}};
  for (const double r : table.r) table.u.push_back(u(r));
  return table;
}

double plain_lennard_jones(double r) { return 4 * (std::pow(r, -12) - std::pow(r, -6)); }

}  // namespace

TEST_CASE("One potential in the layouts of several programs gives one pressure") {
  const double z = named_z("lennard-jones:epsilon=1,cutoff=2.5,shift=1");
  CHECK_ABSOLUTE(z, 1.648, 5e-4);  // from a separate program, to three decimals
  const auto check = [&](const std::string& file, const State& state, double sigma,
                         const std::string& warning = "") {
    CAPTURE(file, state.potential_section);
    const Fluid fluid = fluid_from_file(file, state, sigma);
    CHECK_RELATIVE(fluid.z_virial(), z, 2e-4);  // the tolerances of two solutions
    CHECK((warning.empty() ? fluid.warnings().empty() : mentions(fluid.warnings(), warning)));
  };
  check("nm-kT.csv", {}, 0.34);
  check("angstrom-eV.csv", {.temperature = 120}, 3.4);
  check("lammps-two-sections.table", {.temperature = 120, .potential_section = "AA"}, 3.4);
  check("votca.pot", {.energy_unit = "kJ/mol", .temperature = 120, .length_unit = "nm"}, 0.34,
        "taken as a hard core");
  check("commented-header.txt", {}, 1);
  check("zeros-in-core.dat", {}, 1, "starts with 0");
  check("nan-in-core.dat", {}, 1, "starts with NaN");
  check("pair-write.table", {.temperature = 120, .potential_section = "EVEN_IN_R"}, 3.4);
  check("pair-write.table", {.temperature = 120, .potential_section = "EVEN_IN_RSQ"}, 3.4);
}

TEST_CASE("A small jump at the end of a table is its cut-off") {
  const double z = named_z("lennard-jones:epsilon=1,cutoff=2.5");
  const Fluid ends_at_zero = fluid_from_file(
      "pair-write.table", {.temperature = 120, .potential_section = "UNSHIFTED"}, 3.4);
  const Fluid ends_early = solve({.density = 0.6,
                                  .potential = table_of("0.75:2.5:0.01", plain_lennard_jones),
                                  .tolerance = 1e-4});
  for (const Fluid* fluid : {&ends_at_zero, &ends_early}) {
    CHECK_RELATIVE(fluid->z_virial(), z, 2e-4);  // the tolerances of two solutions
    CHECK(mentions(fluid->warnings(), "from -0.016 kT to 0"));
  }
  CHECK_REFUSED(models::tabulated(table_of("0.75:1.5:0.01", plain_lennard_jones)), "not decayed");
  CHECK_REFUSED(models::tabulated(table_of("0.02:20:0.02", [](double r) { return 1 / r; })),
                "not decayed");
}

TEST_CASE("Zeros are a core only if they end in a jump") {
  const auto well = [](double r) { return r < 0.999 ? 0 : r < 1.499 ? -1 : 0; };
  const models::PairPotential filled = models::tabulated(table_of("0:3:0.01", well));
  CHECK(filled.core == 1);
  CHECK(mentions(filled.notes, "hard core up to row 101"));

  const auto ring = [](double r) { return r < 1 || r > 2 ? 0 : 8 * (r - 1) * (2 - r); };
  CHECK(models::tabulated(table_of("0:3:0.01", ring)).core == 0);
  const auto gap = [&](double r) { return r < 0.499 ? INFINITY : well(r); };
  CHECK(models::tabulated(table_of("0:3:0.01", gap)).core == 0.5);
  const auto hole = [&](double r) { return r == 2 ? NAN : well(r); };
  CHECK_REFUSED(models::tabulated(table_of("0:3:0.01", hole)), "in row 201");
  const auto ones = [](double r) { return r < 0.035 ? 1 : plain_lennard_jones(r); };
  CHECK_REFUSED(models::tabulated(table_of("0:3:0.01", ones)), "in row 5");
}

TEST_CASE("The plain forms of text are those of a measured curve") {
  // tests/python/test_reading.py gives the same files to the reader of curves.
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(TEST_DATA "/forms")) {
    CAPTURE(entry.path().string());
    const PotentialTable table = parsed(read_file(entry.path().string(), 1)).table;
    CHECK(table.r == list("0.5:1.75:0.25"));
    CHECK(table.u == list("0,0,2.5,1.5,0.75,1.125"));
    ++files;
  }
  CHECK(files > 20);
}

TEST_CASE("Units are read as people write them") {
  const auto [header, units] = GENERATE(table<std::string, std::string>({
      {"r (nm),U [kJ/mol]", "nm kJ/mol"},
      {"r/sigma,u/kT", " kT"},
      {"r/σ,u/ε", " reduced"},
      {"r/a,u(r)", " "},
      {"r*,u*", " "},
      {"r_ij,u_LJ", " "},
      {"r/Å,u/k_B", "A K"},
      {"r (\xC5),u (eV)", "A eV"},
      {"r [\xB5m];U(r)/(k_B T)", "um kT"},
      {"r_nm,u_kJ_mol", "nm kJ/mol"},
      {"r_um,U_kcal_per_mol", "um kcal/mol"},
      {"r (nm), u (kJ mol-1)", "nm kJ/mol"},
      {"r (nm),u/k_B (K)", "nm K"},
      {"# r (nm)  V(r) (kJ mol^-1)", "nm kJ/mol"},
      {"# r / nm  U / kJ mol^-1", "nm kJ/mol"},
      {"r nm u eV", "nm eV"},
      {"r_A,U_kcalmol", "A kcal/mol"},
      {"r_nm,U_kJmol", "nm kJ/mol"},
      {"r_nm,U_kJ/mol", "nm kJ/mol"},
      {"rA,UeV", "A eV"},
      {"rnm,VkJ/mol", "nm kJ/mol"},
      {"r nm,u kJ/mol", "nm kJ/mol"},
      {"r-nm,U-meV", "nm meV"},
      {"r..nm.,U..kJ.mol.", "nm kJ/mol"},
      {"r_nm,U_eV_shifted", "nm eV"},
      {"# Leeds, UK\nr,u", " "},
      {"# r in nm, U in units of kT", "nm kT"},
      {"# Argon, r in nm, u in eV.\nr,u", "nm eV"},
      {"Distance (µm)\tPair potential (meV)", "um meV"},
      {"gap (nm),W (J)", "nm J"},
      {"r [$\\mu$m],$\\beta u(r)$", "um kT"},
      {"r,u\nnm,kJ/mol", "nm kJ/mol"},
      {"# r u\n# (A) (eV)", "A eV"},
      {"r,u\nsigma,kT", " kT"},
      {"# units: nm, kJ/mol", "nm kJ/mol"},
      {"@ xaxis label \"r (nm)\"\n@ yaxis label \"U (kJ mol\\S-1\\N)\"", "nm kJ/mol"},
      {"# r: nm\n# u: kJ/mol", "nm kJ/mol"},
      {"# length unit: nm, energy unit: kJ/mol", "nm kJ/mol"},
      {"# 1:r(nm) 2:V(eV)", "nm eV"},
      {"r\uFF08nm\uFF09,u/k_{\\rm B}T", "nm kT"},
      {"# LJ potential (shifted)", " "},
      {"# r u\n# A test", " "},
      {"# potential vs r", " "},
  }));
  CAPTURE(header);
  const PotentialFile file = parsed(header + "\n1,5\n2,6\n");
  CHECK(units_of(file) == units);
  CHECK(file.table.r == list("1,2"));
}

TEST_CASE("An unknown unit is refused, unless the user names the unit") {
  for (const char* header : {"r (pm),u", "r_pm,u", "r,u\npm,eV", "# r/pm u"}) {
    CHECK_REFUSED(parsed(header + std::string("\n1,5\n")), "length_unit");
  }
  for (const char* header : {"r,u (rydberg)", "r,U_kJpermol", "r,Ukcal"}) {
    CHECK_REFUSED(parsed(header + std::string("\n1,5\n")), "energy_unit");
  }
  CHECK(units_of(parsed("r (nm),u (kJ/M)\n1,5\n", {.has_energy_unit = true})) == "nm ");
}

TEST_CASE("A unit that a title only mentions gives a warning") {
  CHECK(mentions(parsed("# Argon, in nm and kJ/mol\n1 5\n").notes, "mentions kJ/mol"));
  CHECK(parsed("# Depth 0.01 eV\nr,u/kT\n1,5\n").notes.empty());
}

TEST_CASE("Columns are found by name, by their content, or as the user says") {
  const auto u = [](const std::string& text, const std::string& columns = "") {
    return parsed(text, {.columns = columns}).table.u;
  };
  CHECK(u("u,r\n5,1\n6,2\n") == list("5,6"));
  CHECK(u("r,u_error,V,u\n1,0,0,5\n2,0,0,6\n") == list("5,6"));
  CHECK(u(",r,u\n0,1,5\n1,2,6\n") == list("5,6"));
  CHECK(u("r u\n1 0.1 5\n2 0.2 6\n") == list("5,6"));
  CHECK(u("1 9 6\n2 4 4\n3 1 2\n") == list("9,4,1"));
  CHECK(u("# r V\n1 9 6\n2 4 4\n3 1 2\n") == list("9,4,1"));
  CHECK(u("2\n1 5\n2 6\n") == list("5,6"));
  CHECK_REFUSED(u("1 9 0.1\n2 4 0.1\n3 1 0.1\n"), "potential_columns");
  CHECK_REFUSED(u("r,u\n1,5\n2,5,6,5\n3,7\n"), "line 3");

  const std::string pairs = "# r V_AA V_AB\n1 5 7\n2 6 8\n";
  CHECK_REFUSED(u(pairs), "potential_columns");
  CHECK(u(pairs, "r,V_AB") == list("7,8"));
  CHECK_REFUSED(u(pairs, "r,V_BB"), "no column 'V_BB'");
  CHECK_REFUSED(u(pairs, "1,4"), "from 1 to 3");
  CHECK(units_of(parsed("r (nm),a (eV),b (K)\n1,5,7\n", {.columns = "1,b"})) == "nm K");

  const std::string gromacs = "1 1 1 -1 -6 5 12\n2 0.5 0.25 0 0 6 0\n";
  CHECK_REFUSED(u(gromacs), "GROMACS");
  CHECK(u(gromacs, "1,6") == list("5,6"));
}

TEST_CASE("A choice among several potentials is reported") {
  const std::string rows = "\n1 5 7\n2 6 8\n";
  for (const char* header : {"# r u_AB u_AA", "# r U1 U2"}) {
    CHECK(parsed(header + rows).table.u == list("5,6"));
    CHECK(mentions(parsed(header + rows).notes, "the first was used"));
    CHECK(parsed(header + rows, {.columns = "1,3"}).notes.empty());
  }
  CHECK_REFUSED(parsed("# r V1 V2" + rows), "the potentials 'V1' and 'V2'");
  for (const char* header : {"r u u_error", "r u_mean u_sem", "r u force"}) {
    CHECK(parsed(header + rows).notes.empty());
  }
}

TEST_CASE("A file of another quantity is not taken for a potential") {
  const std::string rows = "\n1,5\n2,6\n";
  for (const char* header : {"r,force", "# r (nm) F (pN)", "r,-dU/dr"}) {
    CHECK_REFUSED(parsed(header + rows), "holds a force");
  }
  CHECK_REFUSED(parsed("r,g(r)" + rows), "holds a correlation function");
  CHECK_REFUSED(parsed("r,g,error\n1,5,1\n2,6,1\n"), "holds a correlation function");
  CHECK_REFUSED(parsed("q,S" + rows), "wavenumber");
  CHECK(parsed("r,F" + rows, {.columns = "1,2"}).table.u == list("5,6"));
  CHECK(parsed("r,potential of mean force" + rows).table.u == list("5,6"));
}

TEST_CASE("A coarse table gives a warning, and a fine one does not") {
  const auto warnings = [](int rows, double end, auto u) {
    PotentialTable table;
    for (int n = 0; n < rows; ++n) {
      table.r.push_back(std::lerp(0.75, end, n / (rows - 1.0)));
      table.u.push_back(u(table.r.back()) - u(end));
    }
    return models::tabulated(table).warnings();
  };
  for (const int rows : {10, 20})
    CHECK(mentions(warnings(rows, 2.5, plain_lennard_jones), "coarse"));
  for (const double end : {2.5, 5.0}) CHECK(warnings(100, end, plain_lennard_jones).empty());
  CHECK(warnings(100, 10, [](double r) { return 30 * std::exp(-2 * (r - 1)) / r; }).empty());
}

TEST_CASE("A density beyond close packing is refused with the size of the core") {
  const State state{.temperature = 120, .potential_section = "AA"};
  CHECK_REFUSED(fluid_from_file("lammps-two-sections.table", state), "diameter is 2.55 A;");
  CHECK_REFUSED(solve({.density = 0.3, .potential = "formula:exp(-r),core=2"}), "above 0.288675,");
}

TEST_CASE("VOTCA's undefined rows are the core at the start, and are left out elsewhere") {
  const PotentialFile file = parsed("0 0 u\n1 9 i\n2 0 o\n3 1 i\n4 7 u\n");
  CHECK(file.table.r == list("0,1,3"));
  CHECK(std::isnan(file.table.u[0]));
  CHECK(mentions({file.notes.at(0)}, "u was interpolated"));
  CHECK(mentions({file.notes.at(1)}, "energy_unit=\"kJ/mol\""));
}

TEST_CASE("A LAMMPS table follows its parameters and its tag") {
  const auto lammps = [](const std::string& tag, const std::string& parameters) {
    return "# UNITS: " + tag + "\nAB text\n" + parameters + "\n\n1 1 9 0\n2 4 8 0\n3 7 0 0\n";
  };
  CHECK(parsed(lammps("real", "N 3")).table.r == list("1,4,7"));
  CHECK(parsed(lammps("real", "N 3 R 1 7 FPRIME 0 0")).notes.empty());
  CHECK(parsed(lammps("real", "R 2 3 N 3")).table.r == list("2,2.5,3"));
  const PotentialFile squared = parsed(lammps("metal", "N 3 RSQ 1 7"));
  CHECK(squared.table.r == list("1,5,7"));
  CHECK(mentions(squared.notes, "ignored"));
  CHECK(units_of(squared) == "A eV");
  CHECK(units_of(parsed(lammps("si", "N 3"))) == "m J");
  CHECK(units_of(parsed(lammps("lj", "N 3"))) == " reduced");
  CHECK(mentions(parsed(lammps("", "N 3")).notes, "no UNITS: tag"));

  CHECK_REFUSED(parsed(lammps("imperial", "N 3")), "'imperial'");
  CHECK_REFUSED(parsed(lammps("real", "N 3 BITMAP 1 7")), "BITMAP");
  CHECK_REFUSED(parsed(lammps("real", "N 4")), "N is 4, but 3 rows");
  CHECK_REFUSED(parsed(lammps("real", "N 3"), {.section = "AA"}), "no section 'AA'");
  CHECK_REFUSED(parsed("1 5\n", {.section = "AA"}), "no sections");
  CHECK_REFUSED(parsed(read_file(TEST_DATA "/potentials/lammps-two-sections.table", 1)),
                "potential_section=, with one of 'AA', 'AB'");
}

}  // namespace yevick::tests
