#!/usr/bin/env bash
# Times refine-trajectory and measures its gain, on the simulated seabed or on a survey whose true track is known:
#   refine.sh scale|seeds    or    refine.sh SCAN NAV MOUNT TRUE-NAV
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/leadline" --version
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

measure() { # SCAN NAV MOUNT TRUE-NAV METHOD
  JAVA_OPTS=-Xmx1500m /usr/bin/time -f "$5: %e s, %M kB resident" "$root/leadline" refine-trajectory \
    --scan "$1" --nav "$2" --mount "$3" --method "$5" --out "$work/refined.csv" --overwrite >/dev/null
  java -cp "$root/plugin/cli/target/lib/*" "$root/resources/benchmarks/refine/TrueError.java" "$1" "$3" "$4" "$2" "$work/refined.csv"
}

seabed() { # POINTS SECONDS SEED METHOD...
  "$root/leadline" simulate seabed --points "$1" --seconds "$2" --seed "$3" --out "$work" --overwrite
  for method in "${@:4}"; do measure "$work"/{scan.las,nav.csv,mount-true.json,nav-true.csv} "$method"; done
}

case ${1:-scale} in
  scale) seabed 1200000 180 1 semi-rigid && seabed 12000000 1800 1 semi-rigid ;;
  seeds) for seed in 1 2 3 4 5; do seabed 300000 180 "$seed" semi-rigid rigid; done ;;
  *) for method in semi-rigid rigid; do measure "$@" "$method"; done ;;
esac
