#!/usr/bin/env bash
# Sets each estimator's errors against its sigmas, over simulated dives with every error at once:
#   honesty.sh [--dives 30] [--seed 1] [--points 100000] [--plan PLAN,...] [--ins GRADE,...] [TOOL...]
# The tools are calibrate-overlap, refine-trajectory, calibrate-planes, calibrate-poses, align-vehicles, adjust (on the
# scans alone) and adjust-all. Seeds take the plans and grades in turn. Poor results and refusals are counted, not scored.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/leadline" --version
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
libraries="$root/plugin/cli/target/lib/*"
# The scoring is shared with HonestyTest.
javac -proc:none -cp "$libraries" -sourcepath "$root/plugin/tools/src/test/java" -d "$work/classes" \
  "$root/resources/benchmarks/honesty/HonestyBenchmark.java"
java -XX:+UseParallelGC -Xmx1500m -cp "$work/classes:$libraries" HonestyBenchmark "$work" "$@"
