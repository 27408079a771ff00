- id: bdoc-check
  name: bdoc check
  description: Compiles and runs the documentation samples that the commit touches.
  language: node
  entry: bdoc check --staged
  # bdoc works out which samples a file bears on, through includes and imports.
  pass_filenames: false
  always_run: true
