#!/usr/bin/env bash
# Keeps a small database of this version, with the files that it exports, for every later version to be tested on.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap '"$root/infra/cluster.sh" "$scratch" down; rm -rf "$scratch"' EXIT
"$root/infra/cluster.sh" "$scratch" start postgres
eval "$("$root/infra/cluster.sh" "$scratch" env)"
unset WINDPIPELINE_BROKER
mkdir "$scratch/kept" && cd "$scratch/kept"
data=$root/examples/data

grep -E '^(station|SYN0[1-5])' "$data/synthetic-gusts.csv" >../gusts.csv
"$root/windpipeline" ingest records ../gusts.csv --name gusts
printf 'table,row,at,value\nterrain,zmin_m,III,8\n' >../annex.csv
"$root/windpipeline" ingest tables ../annex.csv --name annex
printf 'locality,latitude,longitude\nBrașov,45.65,25.61\n' >../towns.csv

cat >../map.yaml <<JOB
kind: wind-map
records: gusts
stations: $data/synthetic-stations.csv
bootstrap: 20
return_periods_y: 50
map: {region: Romania, cell_km: 80, sites: towns.csv}
design_tables: {code: CR-1-1-4-2012, tables: annex, terrains: [III], heights_m: [5, 50], details: []}
JOB
printf 'kind: design-tables\ncode: EN-1991-1-4\nsites: [Bicaz]\nterrains: [II]\nheights_m: [0, 10]\n' >../tables.yaml
printf 'kind: wind-tunnel\nseries: [{direction_deg: 0, file: %s}]\nsegment_duration_s: 30\n' "$data/synthetic-taps/d000.csv" >../tunnel.yaml
for job in ../{map,tables,tunnel}.yaml "$root"/examples/{calotescu-building,lattice-tower,geurts-noise-barrier,abid-comparison,profile-check}.yaml; do
  cp "$job" ../job.yaml && [ -e ../data ] || ln -s "$data" ../data
  sed -i "s#$data#data#" ../job.yaml
  run=$(cd .. && "$root/windpipeline" run job.yaml --format csv --out out)
  mkdir "$run" && cp ../out/*.csv "$run"
done

psql --quiet --command "UPDATE pipeline.runs SET output_folder = NULL" "$WINDPIPELINE_DATABASE"
pg_dump --no-owner --no-privileges --rows-per-insert=500 "$WINDPIPELINE_DATABASE" | grep -v "^\\\\" >dump.sql
mkdir -p "$root/tests/Fixtures/releases"
tar --owner=0 --group=0 -czf "$root/tests/Fixtures/releases/$("$root/windpipeline" --version).tar.gz" -- *
