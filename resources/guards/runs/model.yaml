format: 1
variables:
  name: batch
steps:
  - name: convert
    tool: export
    with: {cloud: thin.laz, out: "${name}.las"}
  - name: deliver
    tool: deliver
    with: {files: "${convert.out}", out: "${name}"}
