#!/usr/bin/env bash
# Times the warm solver on every g2o graph in a folder, in turn with any peers:
#   posegraph.sh FOLDER ['PEER COMMAND' ...]
# A peer gets the graph as its last argument, and prints the wall and CPU seconds of its solve, the initial and final
# chi-squared, and its number of factorisations.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/leadline" --version
java -XX:+UseSerialGC -Xms512m -Xmx512m -cp "$root/plugin/cli/target/lib/*" "$root/resources/benchmarks/posegraph/PoseGraphBenchmark.java" "${@:?give a folder of g2o graphs}"
