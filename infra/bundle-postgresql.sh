#!/bin/sh
# Writes the PostgreSQL that the packed tool carries: conda-forge's server, and the permissively licensed libraries that it loads.
# Usage: bundle-postgresql.sh linux-x64|linux-arm64 FOLDER
set -eu
platform=$1 folder=$2

# Later builds of 18 take ICU 78, which needs a newer libstdc++ than Debian 12 has, and that one is not ours to carry.
version=18.1
packages="postgresql=$version libpq=$version cyrus-sasl=2.1.28 icu=75.1 krb5=1.21.3 liburing=2.12 libxml2-16=2.15.1
  libzlib=1.3.2 lz4-c=1.10.0 openldap=2.6.10 openssl=3.6.5 tzdata=2026c zstd=1.5.7"

fail() {
  echo "error: $1 With -p:CarryPostgres=false, the tool is packed without PostgreSQL." >&2
  exit 1
}

case $platform in
  linux-x64) subdir=linux-64 ;;
  linux-arm64) subdir=linux-aarch64 ;;
  *) fail "PostgreSQL is carried for linux-x64 and linux-arm64, not for $platform." ;;
esac
command -v micromamba >/dev/null || fail "Fetching the PostgreSQL that the tool carries needs micromamba on the PATH."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CONDA_PKGS_DIRS="$scratch/packages"
create() { micromamba create --yes --quiet --root-prefix "$scratch" --override-channels --channel conda-forge "$@"; }
create --prefix "$scratch/tools" patchelf=0.19.2
patchelf=$scratch/tools/bin/patchelf

# The programs know their folder by a path compiled into them. BinaryCache writes the real one over this blank.
blank=/$(printf '%0249d' 0 | tr 0 _)
full=$scratch/full
# shellcheck disable=SC2086
CONDA_OVERRIDE_GLIBC=2.28 create --prefix "$full" --relocate-prefix "$blank" --platform "$subdir" --always-copy $packages

# The C library's iconv serves in place of GNU libiconv (LGPL).
printf 'libiconv iconv\nlibiconv_open iconv_open\nlibiconv_close iconv_close\n' >"$scratch/renames"
"$patchelf" --rename-dynamic-symbols "$scratch/renames" "$full/lib/libxml2.so.16"
"$patchelf" --remove-needed libiconv.so.2 "$full/lib/libxml2.so.16"

bundle=$scratch/bundle
mkdir -p "$bundle/bin" "$bundle/lib" "$bundle/share/extension" "$bundle/licences"

# A file, and the libraries that it loads. Those named here are not permissive, and come with what .NET asks of a system.
carry() {
  [ -e "$full/$1" ] && [ ! -e "$bundle/$1" ] || return 0
  cp -L "$full/$1" "$bundle/$1"
  for library in $("$patchelf" --print-needed "$bundle/$1"); do
    case $library in libstdc++.* | libgcc_s.* | libkeyutils.*) ;; *) carry "lib/$library" ;; esac
  done
}

for file in bin/initdb bin/pg_ctl bin/postgres lib/plpgsql.so lib/dict_snowball.so; do carry "$file"; done
(cd "$full/lib" && cp ./*_and_*.so euc2004_sjis2004.so "$bundle/lib")
(cd "$full/share" && cp -R ./*.sql ./*.sample postgres.bki sql_features.txt timezonesets tsearch_data zoneinfo "$bundle/share")
cp "$full"/share/extension/plpgsql* "$bundle/share/extension"
for package in $packages; do
  texts=$(find "$scratch/packages" -type d -path "*/${package%=*}-${package#*=}-*/info/licenses")
  cp -R "$texts" "$bundle/licences/${package%=*}"
done

mkdir -p "$folder"
tar -czf "$folder/postgres-$version-$platform.tgz" -C "$bundle" bin lib share licences
