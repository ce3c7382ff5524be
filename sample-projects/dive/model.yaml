# Simulate a dive with every error at once, adjust it, and deliver a cloud whose points know their uncertainty.
format: 1
variables:
  seed: 2
  plan: patch
  ins: survey
  points: 100000
  out: out
manifest: ${out}/manifest.json
report: ${out}/report.html
steps:
  - name: simulate
    tool: simulate
    with:
      scene: dive
      seed: ${seed}
      plan: ${plan}
      ins: ${ins}
      points: ${points}
      out: ${out}

  # Only scan, nav and mount are needed. Leave out what your dive does not have.
  - name: adjust
    tool: adjust
    with:
      scan: ${out}/scan.las
      nav:
        - auv=${out}/nav.csv
        - ship=${out}/ship.csv
      mount: ${out}/mount-guess.json
      camera: ${out}/camera.csv
      control: ${out}/control.csv
      usbl: ${out}/usbl.csv
      ranges: ${out}/ranges.csv
      out: ${out}/adjusted

  - name: georeference-logged
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${out}/mount-guess.json
      out: ${out}/logged.las

  - name: georeference
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/adjusted/nav.csv
      mount: ${out}/adjusted/mount.json
      uncertainty: true
      range-sigma: 0.003
      out: ${out}/cloud.las

  - name: before
    tool: assess
    with: {cloud: "${georeference-logged.out}", overlap: true}

  - name: after
    tool: assess
    with: {cloud: "${georeference.out}", overlap: true}

  # The share of the points that are known to 10 cm horizontally and 5 cm vertically, at 95 %.
  - name: tolerance
    tool: assess
    with: {cloud: "${georeference.out}", tolerance: "0.1,0.05"}

  - name: deliver
    tool: deliver
    with:
      files:
        - ${georeference.out}
        - ${out}/adjusted/nav.csv
        - ${out}/adjusted/mount.json
      out: ${out}/delivery
