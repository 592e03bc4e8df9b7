#!/bin/sh
# Builds everything, installs the servers and the browser that the machine lacks, and runs all tests. Arguments go to 'dotnet test'.
set -eu
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset WINDPIPELINE_DATABASE WINDPIPELINE_BROKER

infra/install-test-tools.sh &
dotnet build --configuration Release --disable-build-servers --nologo --verbosity quiet
wait $!
./windpipeline sql "SELECT version()" --workspace "$scratch/workspace"

status=0
dotnet test --configuration Release --no-build --disable-build-servers --nologo --logger trx --results-directory "$scratch" "$@" || status=$?

count() { cat "$scratch"/*.trx 2>/dev/null | grep -c "<UnitTestResult .*outcome=\"$1\"" || true; }
echo "$(count Passed) passed, $(count Failed) failed, $(count NotExecuted) skipped"
exit $status
