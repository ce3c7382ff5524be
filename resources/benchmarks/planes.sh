#!/usr/bin/env bash
# Times calibrate-planes on a simulated room, or on a survey whose mount is known:
#   planes.sh million|powell|labels [SCAN NAV GUESS TRUTH]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/leadline" --version
java -XX:+UseSerialGC -Xms512m -Xmx512m -cp "$root/plugin/cli/target/lib/*" "$root/resources/benchmarks/planes/PlanesBenchmark.java" "$@"
