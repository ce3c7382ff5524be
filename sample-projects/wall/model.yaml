# From underwater photos of a wall and the vehicle's navigation to a metric, textured model.
format: 1
variables:
  seed: 1
  photos: 30
  size: 1024
  out: out
manifest: ${out}/manifest.json
report: ${out}/report.html
steps:
  - name: simulate
    tool: simulate
    with:
      scene: wall
      seed: ${seed}
      photos: ${photos}
      out: ${out}

  - name: reconstruct
    tool: reconstruct
    with:
      images: ${out}/images
      lens: ${out}/lens.json
      image-times: ${out}/image-times.csv
      nav: ${out}/nav.csv
      mount: ${out}/mount-true.json
      out: ${out}/model

  - name: place
    tool: georeference-model
    with:
      model: ${reconstruct.out}
      image-times: ${out}/image-times.csv
      nav: ${out}/nav.csv
      mount: ${out}/mount-true.json
      out: ${out}/placed

  - name: mesh
    tool: mesh
    with:
      model: ${place.out}
      images: ${out}/images
      image-size: ${size}
      out: ${out}/mesh
