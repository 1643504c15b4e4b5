$schema: "http://json-schema.org/draft-07/schema#"
description: The configuration of the workflow
type: object
additionalProperties: false
properties:
  # configuration/study.py limits these further, by the diameter and the core.
  densities: { type: array, items: { type: number } }
  packing_fractions: { type: array, items: { type: number, minimum: 1.0e-6, maximum: 1000 } }
  potential: { type: string, minLength: 1 }
  closure: { type: [string, "null"] }
  energy_unit: &energy_unit { enum: [kT, reduced, K, eV, meV, kJ/mol, kcal/mol, J] }
  temperature: &temperature { type: number, exclusiveMinimum: 0 }
  length_unit: &length_unit { enum: [A, Å, nm, um, µm, μm, mm, m, px] }
  # Where `commas` is set, a list may be written 1,1.4 too, as for the tools.
  diameter:
    type: array
    commas: true
    items: &length { type: number, minimum: 1.0e-30, maximum: 1.0e+30 }
    minItems: 1
    maxItems: 4
  fraction: &positives
    { type: array, commas: true, items: { type: number, exclusiveMinimum: 0 }, minItems: 1 }
  pair_potential: &pair_potential
    { type: object, additionalProperties: { type: string, minLength: 1 } }
  pair_diameter: &pair_diameter { type: object, additionalProperties: *length }
  potential_section: &section { type: string, minLength: 1 }
  potential_columns: &columns { type: array, items: { type: string }, minItems: 1, maxItems: 2 }
  simulation: { type: boolean }
  tools: { type: [string, "null"] }
  comparisons:
    type: array
    items:
      # Each key is a flag of yevick-compare, or with invert: true of yevick-invert.
      type: object
      additionalProperties: false
      required: [file]
      properties:
        file: { type: string, minLength: 1 }
        label: { type: string, minLength: 1, maxLength: 200 }
        quantity: { enum: [gr, sq, intensity] }
        potential: { type: string }
        energy_unit: *energy_unit
        temperature: *temperature
        length_unit: *length_unit
        potential_section: *section
        potential_columns: *columns
        closure: { type: string }
        tolerance: { type: number, exclusiveMinimum: 0 }
        polydispersity: { type: number, minimum: 0, maximum: 0.3 }
        distribution: { enum: [schulz, log-normal, gaussian] }
        scatterer: { enum: [disc, sphere, point] }
        density: { type: number, exclusiveMinimum: 0 }
        packing_fraction: { type: number, minimum: 1.0e-6, maximum: 0.9 }
        diameter: *positives
        fraction: *positives
        pair_potential: *pair_potential
        pair_diameter: *pair_diameter
        pair: { type: array, commas: true, items: { type: string } }
        fit: { type: boolean }
        fit_scale: { type: boolean }
        fit_background: { type: boolean }
        fit_polydispersity: { type: boolean }
        fit_blur: { type: boolean }
        fit_potential: { type: array, items: { type: string }, minItems: 1 }
        invert: { type: boolean }
        cutoff: { type: number, exclusiveMinimum: 0 }
        core: { type: number, exclusiveMinimum: 0 }
        tail: { type: number, minimum: 3, maximum: 30 }
        hold: { type: array, items: { enum: [density, packing_fraction, diameter] }, minItems: 1 }
        refine: { type: integer, minimum: 0, maximum: 20 }
        seed: { type: integer, minimum: 0 }
        resolution: { type: string }
        bins: { enum: [left, centre, right] }
        blocks: { type: string }
        sampling: { enum: [auto, points, bins] }
        columns: { type: array, items: { type: string }, minItems: 2, maxItems: 4 }
        range: { type: array, items: { type: number, minimum: 0 }, minItems: 2, maxItems: 2 }
        decimal: { enum: [point, comma] }
        skip_lines: { type: integer, minimum: 0 }
        skip_invalid: { type: boolean }

# What may stand in NAME:KEY=VALUE,... The tools judge this too, but they may not be built yet.
# Each parameter is required unless it is marked optional. Only the tools judge a formula.
definitions:
  potential:
    hard: {}
    power: { epsilon: &positive { exclusiveMinimum: 0 }, "n": { minimum: 3 } }
    yukawa: { epsilon: *positive, kappa: *positive }
    hard-yukawa: { epsilon: {}, kappa: *positive }
    square-well: { epsilon: {}, range: { exclusiveMinimum: 1 } }
    lennard-jones:
      epsilon: *positive
      cutoff: { exclusiveMinimum: 0, optional: true }
      shift: { enum: [0, 1], optional: true }
    wca: { epsilon: *positive }
    gaussian: { epsilon: *positive }
    coulomb: { epsilon: *positive }
    log: { epsilon: *positive }
  closure:
    py: {}
    hnc: {}
    ms: {}
    verlet: {}
    ry: { alpha: { exclusiveMinimum: 0, optional: true } }
    mhnc: { eta: { minimum: 0, maximum: 0.76, optional: true } }
