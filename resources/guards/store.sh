#!/bin/sh
# Has a release write one small file of each stored kind: store.sh LAUNCHER FOLDER. StoredFilesTest opens them.
set -eu
leadline=$(CDPATH='' cd "$(dirname "$1")" && pwd)/$(basename "$1")
mkdir -p "$(dirname "$2")"
mkdir "$2" "$2/project" "$2/clouds"
cd "$2"

# What users write themselves.
echo '{"format": 1, "joints": [
  {"column": "pan", "axis": [0, 0, 1]},
  {"column": "reach", "type": "prismatic", "axis": [1, 0, 0], "translation_m": [0, 0, -0.1], "rotation_rpy_deg": [0, 30, 0]}
]}' >chain.json
printf '%s\n' time,pan_deg,reach 0,0,0 1,90,2 >joints.csv
printf '%s\n' time,north,east,down,roll_deg,pitch_deg,yaw_deg 100,0,0,5,0,0,90 101,0,1,5,0,0,90 >project/nav.csv
printf '%s\n' time,x,y,z,intensity,gain 100.25,2,0,1,7,0.5 100.5,1,-2,3,9,1.5 >project/line-1.csv
echo '{"format": 1, "translation_m": [0.5, 0, 0], "rotation_rpy_deg": [0, 0, 0], "time_offset_s": 0.25}' >project/mount.json
cat >project/model.yaml <<'MODEL'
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
MODEL
"$leadline" info joints.csv --chain chain.json

# The last run has one line fewer, so that its manifest lists earlier outputs too.
(cd project && cp line-1.csv line-2.csv && "$leadline" run model.yaml && rm line-2.csv &&
  "$leadline" run model.yaml)
# A report holds a whole chart library, and nothing reads it back.
rm project/out/delivery/report.html

place() {
  "$leadline" georeference --scan project/line-1.csv --nav project/nav.csv --mount project/mount.json --origin 60,3,0 "$@"
}
for format in las laz copc.laz ply pcd csv; do
  place --out "clouds/ned.$format"
  place --axes enu --out "clouds/enu.$format"
  place --crs EPSG:32631 --out "clouds/utm.$format"
  "$leadline" export --cloud clouds/utm.las --datum LAT --datum-height 1.5 --out "clouds/reduced.$format"
done
place --las-version 1.2 --out clouds/ned.1.2.las
place --las-version 1.2 --crs EPSG:32631 --out clouds/utm.1.2.las

"$leadline" simulate tank --points 1 --out tank
"$leadline" calibrate-poses --nav tank/board-nav.csv --camera tank/camera.csv --out calibrated.json
rm -r tank
