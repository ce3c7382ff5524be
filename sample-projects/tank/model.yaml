# Simulate a tank survey, calibrate the mount, georeference three ways, and measure the sphere in each cloud.
format: 1
variables:
  seed: 1
  drift: 1
  points: 700000
  out: out
manifest: ${out}/manifest.json
report: ${out}/report.html
steps:
  - name: simulate
    tool: simulate
    with:
      scene: tank
      seed: ${seed}
      points: ${points}
      drift: ${drift}
      out: ${out}

  - name: calibrate
    tool: calibrate-poses
    with:
      nav: ${out}/board-nav.csv
      camera: ${out}/camera.csv
      mount: ${out}/mount-tape.json
      out: ${out}/mount-calibrated.json

  - name: georeference-rigid
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${calibrate.out}
      rigid: true
      out: ${out}/rigid.las

  - name: georeference-tape
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${out}/mount-tape.json
      out: ${out}/tape.las

  - name: georeference-calibrated
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${calibrate.out}
      out: ${out}/calibrated.las
      range-sigma: 0.001

  # "sphere" is the true radius, in metres.
  - name: rigid
    tool: assess
    with: {cloud: "${georeference-rigid.out}", sphere: 0.1}

  - name: tape
    tool: assess
    with: {cloud: "${georeference-tape.out}", sphere: 0.1}

  - name: calibrated
    tool: assess
    with: {cloud: "${georeference-calibrated.out}", sphere: 0.1}

  # "origin" says where on the Earth the simulated tank stands.
  - name: grid
    tool: export
    with: {cloud: "${georeference-calibrated.out}", origin: "60,5,0", out: "${out}/depths.tif"}

  - name: deliver
    tool: deliver
    with:
      files:
        - ${georeference-calibrated.out}
        - ${grid.out}
        - ${calibrate.out}
      out: ${out}/delivery
