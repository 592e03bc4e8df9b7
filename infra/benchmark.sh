#!/bin/sh
# Runs the benchmarks, or those named, each beside its peer or floor.
set -eu
cd "$(dirname "$0")/.."
./windpipeline --version
exec dotnet run --project tests/WindPipeline.Benchmarks --configuration Release --disable-build-servers -- "$@"
