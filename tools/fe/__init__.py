"""The finite-element model behind the K tables of src/fracture/data. docs/finite-elements.md describes it."""
