$schema: "http://json-schema.org/draft-07/schema#"
description: >
  The workflow's own keys. configuration/schema.py adds those of the fluid and of a comparison, from
  src/yevick/catalogue/catalogue.json.
type: object
additionalProperties: false
properties:
  densities: { type: array, items: { type: number, exclusiveMinimum: 0 } }
  packing_fractions: { type: array, items: { type: number, exclusiveMinimum: 0 } }
  simulation: { type: boolean }
  tools: { type: [string, "null"] }
  comparisons:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [file]
      properties:
        file: { type: string, minLength: 1 }
        label: { type: string, minLength: 1, maxLength: 200 }
        invert: { type: boolean }
