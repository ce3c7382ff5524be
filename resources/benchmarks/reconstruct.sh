#!/usr/bin/env bash
# Times reconstruct, and then COLMAP on the CPU, on one sequence from a lens with no distortion:
#   reconstruct.sh IMAGES WIDTH HEIGHT FOCAL
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
images=${1:?give a folder of images} width=${2:?give their width} height=${3:?give their height} focal=${4:?give the focal length in pixels}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
TIMEFORMAT='wall %1R s, CPU %1U + %1S s'
export QT_QPA_PLATFORM=offscreen

# The centres of pixels are at whole numbers here, and at halves in COLMAP.
echo "{\"size\": [$width, $height], \"fx\": $focal, \"fy\": $focal, \"cx\": $((width / 2 - 1)).5, \"cy\": $((height / 2 - 1)).5}" >"$work/lens.json"
"$root/leadline" --version
time "$root/leadline" reconstruct --images "$images" --lens "$work/lens.json" --out "$work/ours"

mkdir "$work/colmap"
time {
  colmap feature_extractor --database_path "$work/db" --image_path "$images" --SiftExtraction.use_gpu 0 --ImageReader.single_camera 1 \
    --ImageReader.camera_model SIMPLE_RADIAL --ImageReader.camera_params "$focal,$((width / 2)),$((height / 2)),0"
  colmap sequential_matcher --database_path "$work/db" --SiftMatching.use_gpu 0
  colmap mapper --database_path "$work/db" --image_path "$images" --output_path "$work/colmap"
} >"$work/log"
find "$work/colmap" -mindepth 1 -type d -exec colmap model_analyzer --path {} \;
