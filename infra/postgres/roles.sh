#!/bin/sh
# Prints the SQL that makes a cluster's database, its owner, and the role that may only read the schema report.
set -eu
quoted() { printf "'%s'" "$(printf %s "$1" | sed "s/'/''/g")"; }
echo "CREATE ROLE windpipeline LOGIN PASSWORD $(quoted "$DATABASE_PASSWORD");"
echo "CREATE ROLE windpipeline_reader LOGIN PASSWORD $(quoted "$READER_PASSWORD");"
echo "ALTER ROLE windpipeline_reader SET search_path = report;"
echo "CREATE DATABASE windpipeline OWNER windpipeline;"
echo "REVOKE ALL ON DATABASE windpipeline FROM PUBLIC;"
echo "GRANT CONNECT ON DATABASE windpipeline TO windpipeline_reader;"
