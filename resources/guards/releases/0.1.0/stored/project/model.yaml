format: 1
variables:
  origin: 60,3,0
  out: out
manifest: ${out}/manifest.json
overwrite: false
steps:
  - name: place
    tool: georeference
    for-each: "line-*.csv"
    with:
      scan: ${item}
      nav: nav.csv
      mount: mount.json
      origin: ${origin}
      out: ${out}/${item.stem}.las
  - name: deliver
    tool: deliver
    with: {files: "${place.out}", meta: [client=Harbour Board], out: "${out}/delivery"}
