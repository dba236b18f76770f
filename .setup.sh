# Sourced by ./run and ./check. Everything here speaks on standard error: standard output belongs to the command.

# The requirements are installed without bytecode. If Python could not keep it, every process would compile them anew.
unset PYTHONDONTWRITEBYTECODE

# set_up ROOT run|dev: installs the project into ROOT/.venv, unless that has been done for these requirements.
set_up() {
    local root=$1 level=$2 wanted
    # The folder is part of it, because an editable install points there.
    wanted=$({ echo "$root"; cat "$root/pyproject.toml" "$root/constraints.txt"; } | cksum)
    is_set_up || (install_project) >&2 </dev/null
}

is_set_up() {
    [[ -x $root/.venv/bin/python && $(cat "$root/.venv/seamargin-$level.stamp" 2>/dev/null) == "$wanted" ]]
}

install_project() {
    cd "$root" && mkdir -p .venv || stop "cannot write to $root"
    # A second ./run waits for the first one's install.
    if command -v flock >/dev/null; then
        exec 9>.venv/seamargin.lock
        flock 9
        is_set_up && return
    fi
    if ! .venv/bin/python -m pip --version >/dev/null 2>&1; then
        local python
        python=$(find_python) || exit
        rm -f .venv/seamargin-*.stamp .venv/bin/python*
        "$python" -m venv .venv || stop "cannot make .venv. On Debian and Ubuntu, install the package python3-venv."
    fi
    echo "Installing Seamargin's requirements into $root/.venv. The first time takes a few minutes." >&2
    local project=.
    [[ $level == dev ]] && project='.[dev]'
    # Python compiles the few modules that we use as it meets them, which is quicker than pip compiling them all.
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-compile \
        --constraint constraints.txt --editable "$project" ||
        stop "pip could not install the requirements; its message is above."
    echo "$wanted" | tee ".venv/seamargin-$level.stamp" >.venv/seamargin-run.stamp
}

find_python() {
    local python candidates=(python3 python3.11 python3.12 python3.13 python3.14 python)
    [[ -z ${PYTHON:-} ]] || candidates=("$PYTHON")
    for python in "${candidates[@]}"; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    stop "Python 3.11 or newer is needed (found: $("${PYTHON:-python3}" --version 2>/dev/null || echo none))." \
        "Install it, or name it in PYTHON."
}

stop() {
    echo "seamargin: $*" >&2
    exit 1
}
