#!/usr/bin/env bash
# Times align-vehicles on simulated formations of 42,200 and 422,000 poses, and prints each AUV's RMS error and sigma.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/leadline" --version
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

for seconds in 701 7031; do
  "$root/leadline" simulate formation --seconds $seconds --points 1 --out . --overwrite >/dev/null
  JAVA_OPTS=-Xmx1500m /usr/bin/time -f "$((3 * (20 * seconds + 41))) poses: %e s, %M kB resident" "$root/leadline" align-vehicles \
    --nav ship=ship.csv --nav port=port.csv --nav starboard=starboard.csv --ranges ranges.csv --usbl usbl.csv --out out --overwrite >/dev/null
  for name in port starboard; do
    paste -d, $name-true.csv $name.csv out/$name.csv | awk -F, -v name=$name 'NR > 1 {
      for (c = 2; c <= 4; c++) { before += ($(c + 7) - $c) ^ 2; after += ($(c + 20) - $c) ^ 2; sigma += $(c + 26) ^ 2 }
    } END { printf "  %s: %.2f m before, %.3f m after, sigma %.3f m\n", name, sqrt(before / (NR - 1)), sqrt(after / (NR - 1)), sqrt(sigma / (NR - 1)) }'
  done
done
