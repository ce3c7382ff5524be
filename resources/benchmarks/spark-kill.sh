#!/usr/bin/env bash
# Starts a standalone master and two workers on loopback, kills an executor while it writes a part, and compares the
# points with those of one machine.
# Usage: resources/benchmarks/spark-kill.sh [POINTS]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
leadline=$root/leadline
module=$root/plugin/spark
points=${1:-6000000}
work=$(mktemp -d)
daemons=()
job=
children() { ps -o pid= --ppid "$1" || true; }
stop() {
  local started=("${daemons[@]}" $job)
  for daemon in "${daemons[@]}"; do started+=($(children "$daemon")); done
  [ ${#started[@]} = 0 ] || kill -9 "${started[@]}" 2>/dev/null || true
  wait 2>/dev/null
  rm -rf "$work"
}
trap stop EXIT
cd "$work"
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1

"$leadline" --spark local --version >/dev/null
"$leadline" simulate tank --points "$points" --out . >/dev/null
survey=(georeference --scan scan.las --nav nav.csv --mount mount-true.json)
"$leadline" "${survey[@]}" --out one.las >/dev/null

# The workers get Spark alone, with the three libraries that it shares with us. Leadline reaches them with the job.
mkdir -p home/jars tmp
ln -s "$module"/target/spark/jars/* "$module"/target/lib/{commons-io,commons-lang3,jackson-core}-* home/jars
touch home/RELEASE
javac -proc:none -cp "home/jars/*" -d classes "$root/resources/benchmarks/spark/Daemon.java"
export SPARK_HOME=$work/home SPARK_SCALA_VERSION=2.13
daemon=(java "@$module/bin/java-options" -XX:TieredStopAtLevel=1 -Xmx256m "-Djava.io.tmpdir=$work/tmp" -cp "classes:home/jars/*" Daemon)
"${daemon[@]}" >port 2>master.log &
daemons+=($!)
until [ -s port ]; do
  kill -0 "${daemons[0]}" || { cat master.log; exit 1; }
  sleep 0.2
done
for worker in a b; do
  "${daemon[@]}" "$(cat port)" "$work/worker-$worker" >"worker-$worker.log" 2>&1 &
  daemons+=($!)
done

"$leadline" --spark "spark://127.0.0.1:$(cat port)" "${survey[@]}" --out many.las \
  --conf spark.driver.host=127.0.0.1 --conf spark.ui.enabled=false --conf spark.executor.memory=512m \
  --conf spark.scheduler.minRegisteredResourcesRatio=1 --conf spark.cores.max=2 --conf spark.log.level=WARN \
  --conf "spark.executor.extraJavaOptions=-Djava.io.tmpdir=$work/tmp" \
  --conf "spark.leadline.splitPoints=$((points / 12))" >job.out 2>job.log &
job=$!

# A part that is being sent has its executor's process id in its name.
victim=
until [ -n "$victim" ]; do
  kill -0 "$job" 2>/dev/null || { cat job.log; echo "The job ended before an executor could be killed."; exit 1; }
  for file in .leadline-*/*/.part-00000[3-9].las.*.part; do
    [ -e "$file" ] || continue
    id=${file##*.las.}
    victim=${id%%-*}
  done
  [ -n "$victim" ] || sleep 0.005
done
parent=$(ps -o ppid= -p "$victim" | tr -d ' ')
[ "$parent" = "${daemons[1]}" ] || [ "$parent" = "${daemons[2]}" ] || { echo "Process $victim is no executor of ours."; exit 1; }
kill -9 "$victim"
echo "Killed executor $victim. Half-written: $(find .leadline-* -name ".part-*.$victim-*" -printf '%f, %s bytes ')"
wait "$job" || { cat job.log; exit 1; }
job=
grep -o 'Lost task.*' job.log | cut -c1-140
cat job.out

"$leadline" export --cloud one.las --out one.csv >/dev/null
"$leadline" export --cloud many.las --out many.csv >/dev/null
cmp one.csv many.csv
[ -z "$(find . -maxdepth 1 -name '.leadline-*')" ]
echo "All $(($(wc -l <many.csv) - 1)) points equal those of one machine, in order, and nothing is left beside them."
