# Simulate a survey with no target, calibrate the mount from the scan itself, and measure the gap between its passes.
format: 1
variables:
  seed: 1
  points: 200000
  out: out
manifest: ${out}/manifest.json
report: ${out}/report.html
steps:
  - name: simulate
    tool: simulate
    with:
      scene: passes
      seed: ${seed}
      points: ${points}
      out: ${out}

  - name: georeference-guess
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${out}/mount-guess.json
      out: ${out}/guess.las

  - name: calibrate
    tool: calibrate-overlap
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${out}/mount-guess.json
      out: ${out}/mount-calibrated.json

  - name: georeference-calibrated
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${calibrate.out}
      out: ${out}/calibrated.las

  - name: before
    tool: assess
    with:
      cloud: ${georeference-guess.out}
      overlap: true
      out: ${out}/before.las

  - name: after
    tool: assess
    with:
      cloud: ${georeference-calibrated.out}
      overlap: true
      out: ${out}/after.las
