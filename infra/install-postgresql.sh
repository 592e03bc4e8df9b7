#!/bin/sh
# Installs PostgreSQL's server programs through the system's package manager where that needs no password,
# and otherwise prints the one command to run. An argument names the major version.
set -eu
major=${1:-}

if command -v apt-get >/dev/null; then
  package=postgresql${major:+-$major}
  manual="sudo apt-get install $package"
  # Debian would also create and start a server of its own, which nobody asked for.
  install="set -e
    export DEBIAN_FRONTEND=noninteractive
    conf=/etc/postgresql-common/createcluster.d
    mkdir -p \$conf && echo 'create_main_cluster = false' >\$conf/windpipeline.conf
    trap 'rm -f \$conf/windpipeline.conf' EXIT
    apt-get update && apt-get install -y --no-install-recommends $package"
elif command -v dnf >/dev/null; then
  install="dnf install -y postgresql$major-server" manual="sudo $install"
elif command -v apk >/dev/null; then
  install="apk add postgresql$major" manual="sudo $install"
elif command -v brew >/dev/null; then
  exec brew install "postgresql@${major:-18}"
else
  echo "Install PostgreSQL ${major:-15 or newer} or micromamba, or set WINDPIPELINE_DATABASE to a server." >&2
  exit 1
fi

if [ "$(id -u)" = 0 ]; then
  sh -c "$install" && exit
elif sudo -n true 2>/dev/null; then
  sudo -n sh -c "$install" && exit
fi
echo "Run this once, then try again: $manual" >&2
exit 1
