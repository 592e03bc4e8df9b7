#!/bin/sh
# Adds an EF Core migration: infra/add-migration.sh NAME
# Result tables and views are not in the model. Put them in Migrations/NAME.sql, and call Schema.Script from the migration's Up.
set -eu
cd "$(dirname "$0")/.."
export AddingMigration=true GenerateRuntimeConfigurationFiles=true
dotnet tool restore
dotnet restore src/WindPipeline.Store
dotnet ef migrations add "$1" --project src/WindPipeline.Store
