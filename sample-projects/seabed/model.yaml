# Simulate an AUV whose navigation drifts, repair its trajectory from the scans, and measure the gap between its lanes.
format: 1
variables:
  seed: 1
  points: 300000
  seconds: 180
  out: out
manifest: ${out}/manifest.json
report: ${out}/report.html
steps:
  - name: simulate
    tool: simulate
    with:
      scene: seabed
      seed: ${seed}
      points: ${points}
      seconds: ${seconds}
      out: ${out}

  - name: refine
    tool: refine-trajectory
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${out}/mount-true.json
      out: ${out}/refined.csv

  - name: georeference-logged
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${out}/mount-true.json
      out: ${out}/before.las

  - name: georeference-refined
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${refine.out}
      mount: ${out}/mount-true.json
      out: ${out}/after.las
