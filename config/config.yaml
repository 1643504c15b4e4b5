# What to add to the paper's own results. docs/extending.md explains each key.

# Each state gets a folder in results/densities, and a place in the article.
densities: [0.6]
packing_fractions: []

# The fluid of those states, as in power:epsilon=5,n=3, "formula:A*exp(-r),A=5" or table:data/u.csv,
# and its closure: py, hnc, ms, verlet, ry, mhnc or rhnc. Without one, hard discs get py, and others mhnc.
potential: hard
closure: null

# Your own units, as in kJ/mol, 120, nm and 0.34. The densities are then per square nanometre.
# Without them, energies are in kT and lengths in diameters, unless a table names its units.
energy_unit: null
temperature: null
length_unit: null
diameter: null

# A mixture has a list of two to four diameters above, and their number fractions, as in [0.5, 0.5].
# A pair may have its own potential or diameter, as in {"1,2": "wca:epsilon=2"} and {"1,2": 1.1}.
fraction: null
pair_potential: {}
pair_diameter: {}

# Which part of a table's file to use, as in AA and [1, 3].
potential_section: null
potential_columns: null

# Whether those states are simulated too, at ten to thirty seconds each.
simulation: true

# Your own g(r) or S(q), as in: [{file: data/rdf.xvg, label: My colloids, fit: true}]
comparisons: []

# A folder of yevick tools that are already built. Without it, they are built into build/bin.
tools: null
