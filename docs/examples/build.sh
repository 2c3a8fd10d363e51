#!/bin/sh
# Packs a folder for release: build.sh SOURCE OUTPUT
# It shows steps, jobs that run side by side in the shell and in Python, and a summary.
set -eu
eval "$(gesso shell-init)"

source=${1:?give the folder to pack}
output=${2:?give a folder for the results}

# Under a step, a function's errors are held back, and are printed only if it fails.
prepare() {
  if [ ! -d "$source" ]; then
    gesso log --level error "there is no such folder" "path=$source"
    return 1
  fi
  mkdir -p "$output"
}

archive() { tar -czf "$output/release.tar.gz" -C "$source" .; }

list_files() { (cd "$source" && find . -type f) | sort >"$output/files.txt"; }

# Python draws its own bar, so it needs no step. The bar gets a row beside the shell's jobs.
checksums() {
  python3 - "$source" >"$output/SHA256SUMS" <<'PYTHON'
import hashlib
import sys
from pathlib import Path

import gesso

source = Path(sys.argv[1])
files = sorted(path for path in source.rglob("*") if path.is_file())
with gesso.task("Checksums", total=len(files), keep=True) as task:
    for path in files:
        print(f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(source)}")
        task.advance(1)
PYTHON
}

verify() { gzip --test "$output/release.tar.gz"; }

summary() {
  echo file,bytes
  for file in release.tar.gz files.txt SHA256SUMS; do
    echo "$file,$(($(wc -c <"$output/$file")))"
  done
}

gesso step Prepare -- prepare

gesso step Archive -- archive &
pids=$!
gesso step "List files" -- list_files &
pids="$pids $!"
checksums &
pids="$pids $!"

# A bare `wait` would hide a job's failure.
status=0
for pid in $pids; do wait "$pid" || status=$?; done
[ "$status" = 0 ] || exit "$status"

gesso step Verify -- verify
summary | gesso table
gesso print --markup fx '{green}Packed{@} {}' "$source"
