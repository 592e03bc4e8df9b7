#!/bin/sh
# Lays the C# out. CSharpier breaks the lines; 'dotnet format', which CI checks, has the last word on spaces.
set -eu
cd "$(dirname "$0")/.."
dotnet tool restore >/dev/null
dotnet csharpier format .
dotnet format whitespace --folder --include src/ services/ tests/ --exclude src/WindPipeline.Store/Migrations/
