#!/bin/sh
# Writes the .env that docker-compose.yml needs, with fresh passwords. An existing one is left alone.
set -euC
cd "$(dirname "$0")/.."
umask 077
for name in POSTGRES DATABASE READER BROKER; do
  echo "${name}_PASSWORD=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')"
done >.env
