#!/usr/bin/env bash
# The topology of docker-compose.yml as local processes, on free ports of loopback. All its state lies in DIR.
#
#   infra/cluster.sh DIR up [WORKERS]   builds and starts everything, with two workers by default
#   infra/cluster.sh DIR env            prints the settings: eval "$(infra/cluster.sh DIR env)"
#   infra/cluster.sh DIR start NAME...  NAME is postgres, broker, ingest, scheduler, api or worker;
#   infra/cluster.sh DIR stop NAME...   more of one service are worker-2, scheduler-2 and so on
#   infra/cluster.sh DIR down           stops everything, and keeps the data
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
fail() { echo "$*" >&2; exit 1; }
[ $# -ge 2 ] || { sed -n '2,8s/^# \{0,1\}//p' "$0" >&2; exit 2; }
mkdir -p "$1" && dir=$(cd "$1" && pwd)
action=$2
shift 2

# Prints the folder that holds a program: the first of those given, or else its place on the PATH.
folder_of() {
  local program=$1 folder
  shift
  for folder in "$@"; do [ -x "$folder/$program" ] && echo "$folder" && return; done
  folder=$(command -v "$program") && dirname "$(readlink -f "$folder")"
}

# Below the range that the system hands to outgoing connections, and in no socket's use.
free_port() {
  local port
  while port=$((20000 + RANDOM % 12000)); grep -qs ":$(printf %04X $port) " /proc/net/tcp /proc/net/tcp6 || grep -qs "$port" "$dir/settings"; do :; done
  echo "$port"
}

secret() { od -An -N16 -tx1 /dev/urandom | tr -d ' \n'; }

settle() {
  if [ ! -f "$dir/settings" ]; then
    mkdir -p "$dir"/{logs,pids,inbox}
    (umask 077 && : >"$dir/settings")
    for name in postgres broker epmd erlang api ingest scheduler; do echo "${name}_port=$(free_port)" >>"$dir/settings"; done
    for name in database reader broker; do echo "${name}_password=$(secret)" >>"$dir/settings"; done
  fi
  # shellcheck source=/dev/null
  . "$dir/settings"
}

# shellcheck disable=SC2154
settings() {
  echo "export WINDPIPELINE_DATABASE=postgres://windpipeline:$database_password@127.0.0.1:$postgres_port/windpipeline"
  echo "export WINDPIPELINE_READER=postgres://windpipeline_reader:$reader_password@127.0.0.1:$postgres_port/windpipeline"
  echo "export WINDPIPELINE_BROKER=amqp://windpipeline:$broker_password@127.0.0.1:$broker_port/"
  echo "export WINDPIPELINE_API=http://127.0.0.1:$api_port"
}

is_running() {
  local pid
  pid=$(cat "$dir/pids/$1" 2>/dev/null) && [[ $(ps -o stat= -p "$pid") == [^Z]* ]] && [ "$(ps -o lstart= -p "$pid")" = "$(cat "$dir/pids/$1.since")" ]
}

# Starts a program in the background. Its start time is kept too, so that a process id used again is never mistaken for it.
launch() {
  local name=$1
  shift
  : >"$dir/logs/$name.new"
  cat "$dir/logs/$name.log" >>"$dir/logs/$name.old" 2>/dev/null || true
  mv "$dir/logs/$name.new" "$dir/logs/$name.log"
  nohup "$@" </dev/null >>"$dir/logs/$name.log" 2>&1 &
  echo $! >"$dir/pids/$name"
  ps -o lstart= -p $! >"$dir/pids/$name.since"
}

await() {
  for _ in $(seq 1200); do
    grep -q "$2" "$dir/logs/$1.log" && return
    is_running "$1" || break
    sleep 0.1
  done
  tail -n 20 "$dir/logs/$1.log" >&2
  fail "$1 did not start."
}

# shellcheck disable=SC2154
start_postgres() {
  local bin as=() data=$dir/postgres/data
  bin=$(folder_of initdb "${WINDPIPELINE_POSTGRES:-}" /usr/lib/postgresql/*/bin) || fail "PostgreSQL's server is not installed. Run infra/install-postgresql.sh"
  [ ! -f "$data/PG_VERSION" ] || bin=$(folder_of postgres "/usr/lib/postgresql/$(cat "$data/PG_VERSION")/bin" "$bin")
  mkdir -p "$dir/postgres"
  if [ "$(id -u)" = 0 ]; then
    as=(setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups)
    chmod o+x "$dir" && chown nobody "$dir/postgres"
    "${as[@]}" test -w "$dir/postgres" || fail "PostgreSQL does not run as root, and the user nobody cannot reach $dir."
  fi
  cd "$dir/postgres"
  if [ ! -f "$data/PG_VERSION" ]; then
    "${as[@]}" "$bin/initdb" -D "$data" -U postgres -E UTF8 --no-locale --auth-local=peer --auth-host=scram-sha-256 >"$dir/logs/initdb.log"
    DATABASE_PASSWORD=$database_password READER_PASSWORD=$reader_password "$root/infra/postgres/roles.sh" | "${as[@]}" "$bin/postgres" --single -D "$data" postgres >>"$dir/logs/initdb.log" 2>&1
  fi
  launch postgres "${as[@]}" "$bin/postgres" -D "$data" -p "$postgres_port" -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=200
  await postgres "ready to accept connections"
}

# shellcheck disable=SC2154
start_broker() {
  local bin home=$dir/broker
  bin=$(folder_of rabbitmq-server /usr/lib/rabbitmq/bin) || fail "RabbitMQ is not installed. Run: sudo apt-get install rabbitmq-server"
  mkdir -p "$home" && chmod 700 "$home"
  printf '%s\n' "listeners.tcp.1 = 127.0.0.1:$broker_port" "default_user = windpipeline" "default_pass = $broker_password" \
    "log.console = true" "log.file = false" | cat - "$root/infra/rabbitmq/rabbitmq.conf" >"$home/rabbitmq.conf"
  echo '[].' >"$home/plugins"
  export ERL_EPMD_PORT=$epmd_port ERL_EPMD_ADDRESS=127.0.0.1
  is_running epmd || launch epmd epmd
  launch broker env HOME="$home" RABBITMQ_NODENAME=windpipeline@localhost RABBITMQ_DIST_PORT="$erlang_port" RABBITMQ_CONFIG_FILE="$home/rabbitmq.conf" \
    RABBITMQ_CONF_ENV_FILE=/dev/null RABBITMQ_MNESIA_BASE="$home/data" RABBITMQ_LOG_BASE="$home/log" RABBITMQ_ENABLED_PLUGINS_FILE="$home/plugins" \
    RABBITMQ_ALLOW_INPUT=1 RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='-noinput -start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none' \
    "$bin/rabbitmq-server"
  await broker "Server startup complete"
}

start_service() {
  local kind=${1%%-*} port_name=${1//-/_}_port
  local project=WindPipeline.Services.${kind^}
  [ -d "$root/services/${kind^}" ] || fail "There is no service $kind."
  eval "$(settings)"
  WINDPIPELINE_URLS=http://127.0.0.1:${!port_name:-0} WINDPIPELINE_INBOX=$dir/inbox launch "$1" dotnet "$root/artifacts/bin/$project/release/$project.dll"
}

start() {
  local name
  for name in "$@"; do
    is_running "$name" || case $name in postgres | broker) ("start_$name") ;; *) start_service "$name" ;; esac
  done
  for name in "$@"; do [[ $name == postgres || $name == broker ]] || await "$name" "Application started"; done
}

stop() {
  local name
  for name in "$@"; do
    # On SIGTERM, PostgreSQL would wait for its clients to leave.
    is_running "$name" || continue
    for signal in "$([ "$name" = postgres ] && echo INT || echo TERM)" CONT; do kill -s "$signal" "$(cat "$dir/pids/$name")" 2>/dev/null || true; done
  done
  for name in "$@"; do while is_running "$name"; do sleep 0.1; done; done
}

settle
case $action in
  up)
    for service in "$root"/services/*/; do dotnet build "$service" --configuration Release --disable-build-servers --nologo --verbosity quiet >&2; done
    mapfile -t workers < <(seq -f worker-%g "${1:-2}")
    start postgres broker ingest scheduler api "${workers[@]}"
    # shellcheck disable=SC2154
    echo "The dashboard is at http://127.0.0.1:$api_port, the scheduler's at http://127.0.0.1:$scheduler_port/hangfire, and the inbox is $dir/inbox."
    ;;
  env) settings ;;
  start) start "$@" ;;
  stop) stop "$@" ;;
  down)
    mapfile -t services < <(cd "$dir/pids" && printf '%s\n' * | grep -Ev '\.since$|^(postgres|broker|epmd|\*)$')
    stop "${services[@]}" && stop broker postgres && stop epmd
    ;;
  *) fail "The action is '$action', but must be up, env, start, stop or down." ;;
esac
