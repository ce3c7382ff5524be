#!/usr/bin/env bash
# Points per core-second on Spark in local mode: the processor time of a large survey less that of a tiny one.
# Usage: resources/benchmarks/spark-rates.sh [POINTS]
set -euo pipefail
leadline=$(cd "$(dirname "$0")/../.." && pwd)/leadline
points=${1:-10000000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$leadline" --spark local --version >/dev/null
for size in 10000 "$points"; do
  "$leadline" simulate tank --points "$size" --out "$size" >/dev/null
  "$leadline" export --cloud "$size/scan.las" --out "$size/scan.laz" >/dev/null
done

seconds() {
  local TIMEFORMAT='%U %S'
  cd "$1"
  { time "$leadline" --spark 'local[2]' --conf "spark.leadline.splitPoints=$((points / 4))" "${@:2}" >log 2>&1; } 2>time || { cat log >&2; exit 1; }
  awk '{ print $1 + $2 }' time
}
rate() {
  tiny=$(seconds 10000 "${@:2}")
  large=$(seconds "$points" "${@:2}")
  awk -v name="$1" -v tiny="$tiny" -v large="$large" -v points="$points" \
    'BEGIN { printf "%-26s start-up %4.1f s, whole %5.1f s, %.2f million points a core-second\n", name, tiny, large, points / (large - tiny) / 1e6 }'
}
rate "georeference, LAS to LAS" georeference --scan scan.las --nav nav.csv --mount mount-true.json --out cloud.las
rate "georeference, LAZ to LAZ" georeference --scan scan.laz --nav nav.csv --mount mount-true.json --out cloud.laz
rate "grid of LAZ" export --cloud cloud.laz --cell 0.01 --out grid.tif
rate "tiles, LAZ to LAZ" export --cloud cloud.laz --tile-size 0.5 --tiles tiles
du -sb "$points"/{scan.las,scan.laz,cloud.laz}
