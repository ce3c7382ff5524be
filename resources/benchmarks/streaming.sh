#!/usr/bin/env bash
# Times whole commands in a 64 MB heap beside a synced copy of the same file, best of three. It needs about 5 GB of disk.
# Usage: resources/benchmarks/streaming.sh [POINTS]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
leadline=$root/leadline
points=${1:-20000000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export JAVA_OPTS=-Xmx64m

best() { # LABEL COMMAND...
  for _ in 1 2 3; do
    rm -f out.la[sz]
    /usr/bin/time -f '%e %U %S %M' -o time.txt "${@:2}" >/dev/null
    cat time.txt
  done | sort -n | awk -v label="$1" 'NR == 1 { printf "%-28s %6.2f s, %6.2f s of CPU, %4d MB resident\n", label, $1, $2 + $3, $4 / 1024 }'
}

"$leadline" simulate tank --points $((points / 10)) --out small >/dev/null
"$leadline" simulate tank --points "$points" --out . >/dev/null
"$leadline" export --cloud scan.las --out scan.laz >/dev/null
"$leadline" export --cloud small/scan.las --out scan.csv >/dev/null
for _ in 1 2 3 4 5 6 7 8 9; do tail -n +2 scan.csv; done >rows.csv && cat rows.csv >>scan.csv && rm rows.csv
java "$root/resources/benchmarks/streaming/DistinctTimes.java" scan.las distinct.las
sync
georeference=("$leadline" georeference --nav nav.csv --mount mount-true.json)

best "copy" dd if=scan.las of=out.las bs=1M conv=fsync status=none
best "LAS to LAS" "${georeference[@]}" --scan scan.las --out out.las
best "  a tenth of the points" "${georeference[@]}" --scan small/scan.las --out out.las
best "  a time for every point" "${georeference[@]}" --scan distinct.las --out out.las
best "  to UTM" "${georeference[@]}" --scan scan.las --out out.las --origin 60,9,0 --crs EPSG:32632
best "  to UTM, with no cache" env LEADLINE_CACHE= "${georeference[@]}" --scan scan.las --out out.las --origin 60,9,0 --crs EPSG:32632
best "LAZ to LAZ" "${georeference[@]}" --scan scan.laz --out out.laz
best "$(($(wc -c <scan.csv) / 1000000)) MB of text to LAS" "${georeference[@]}" --scan scan.csv --out out.las
best "--help" "$leadline" --help
best "info on navigation" "$leadline" info nav.csv
best "info on a tenth" "$leadline" info small/scan.las

for threads in 1 2 7; do
  JAVA_OPTS="-Xmx64m -XX:ActiveProcessorCount=$threads" "${georeference[@]}" --scan small/scan.las --out out.laz --overwrite >/dev/null
  cksum <out.laz
done | uniq | awk 'END { print NR == 1 ? "1, 2 and 7 threads give the same bytes" : "THE OUTPUT DEPENDS ON THE THREADS" }'
