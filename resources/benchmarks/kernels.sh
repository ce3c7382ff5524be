#!/usr/bin/env bash
# The per-point kernels under JMH, in nanoseconds a point.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$root/leadline" --help >/dev/null
for artifact in org.openjdk.jmh:jmh-{core,generator-annprocess}:1.37 net.sf.jopt-simple:jopt-simple:5.0.4 org.apache.commons:commons-math3:3.6.1; do
  mvn -q -B -N -f "$root/pom.xml" dependency:copy -Dartifact="$artifact" -DoutputDirectory="$work" >/dev/null
done
classes=$root/plugin/cli/target/lib/*:$work/*:$work
javac -cp "$classes" -processor org.openjdk.jmh.generators.BenchmarkProcessor -d . "$root/resources/benchmarks/kernels/Kernels.java"
java -cp "$classes" org.openjdk.jmh.Main -f 1 -wi 3 -w 1 -i 3 -r 1 -bm avgt -tu ns -v SILENT -rf text -rff result.txt
cat result.txt
