# From underwater photos of a board to a mount, and from the mount to a sharp cloud.
format: 1
variables:
  seed: 1
  photos: 110
  points: 700000
  out: out
manifest: ${out}/manifest.json
report: ${out}/report.html
steps:
  - name: simulate
    tool: simulate
    with:
      scene: photos
      seed: ${seed}
      points: ${points}
      photos: ${photos}
      out: ${out}

  - name: locate
    tool: locate-camera
    with:
      images: ${out}/images
      image-times: ${out}/image-times.csv
      board: ${out}/board.json
      lens: ${out}/lens.json
      out: ${out}/camera.csv

  - name: calibrate
    tool: calibrate-poses
    with:
      nav: ${out}/board-nav.csv
      camera: ${locate.out}
      out: ${out}/mount-calibrated.json

  - name: georeference
    tool: georeference
    with:
      scan: ${out}/scan.las
      nav: ${out}/nav.csv
      mount: ${calibrate.out}
      out: ${out}/calibrated.las

  # "sphere" is the true radius, in metres.
  - name: sphere
    tool: assess
    with: {cloud: "${georeference.out}", sphere: 0.1}
