#!/bin/sh
# Builds everything, fetches PostgreSQL if the machine has none, and runs all tests. Arguments go to 'dotnet test'.
set -eu
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset WINDPIPELINE_DATABASE

./windpipeline sql "SELECT version()" --workspace "$scratch/workspace"
dotnet build --configuration Release --disable-build-servers --nologo --verbosity quiet

status=0
dotnet test --configuration Release --no-build --disable-build-servers --nologo --logger trx --results-directory "$scratch" "$@" || status=$?

count() { cat "$scratch"/*.trx 2>/dev/null | grep -c "<UnitTestResult .*outcome=\"$1\"" || true; }
echo "$(count Passed) passed, $(count Failed) failed, $(count NotExecuted) skipped"
exit $status
