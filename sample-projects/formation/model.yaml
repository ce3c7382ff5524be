# Simulate two AUVs under a ship, put them in one frame with their acoustic fixes, and make one cloud of their scans.
format: 1
variables:
  seed: 1
  points: 150000
  seconds: 180
  out: out
manifest: ${out}/manifest.json
report: ${out}/report.html
steps:
  - name: simulate
    tool: simulate
    with:
      scene: formation
      seed: ${seed}
      points: ${points}
      seconds: ${seconds}
      out: ${out}

  - name: align
    tool: align-vehicles
    with:
      nav:
        - ship=${out}/ship.csv
        - port=${out}/port.csv
        - starboard=${out}/starboard.csv
      ranges: ${out}/ranges.csv
      usbl: ${out}/usbl.csv
      out: ${out}/aligned

  # Acoustics bring the vehicles within decimetres, and their scans do the rest.
  - name: refine
    tool: refine-trajectory
    with:
      scan: ${out}/port.las
      nav: ${out}/aligned/port.csv
      mount: ${out}/mount-true.json
      out: ${out}/refined/port.csv
      vehicle:
        - ${out}/starboard.las,${out}/aligned/starboard.csv,${out}/mount-true.json,${out}/refined/starboard.csv

  - name: port
    tool: georeference
    with:
      scan: ${out}/port.las
      nav: ${out}/refined/port.csv
      mount: ${out}/mount-true.json
      out: ${out}/clouds/port.las

  - name: starboard
    tool: georeference
    with:
      scan: ${out}/starboard.las
      nav: ${out}/refined/starboard.csv
      mount: ${out}/mount-true.json
      out: ${out}/clouds/starboard.las

  - name: merge
    tool: export
    with:
      cloud:
        - ${port.out}
        - ${starboard.out}
      out: ${out}/cloud.las
