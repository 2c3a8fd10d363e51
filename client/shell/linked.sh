# shellcheck shell=dash
# The body of the programs that `gesso link` writes. It carries a command as the gesso function does, and becomes the
# gesso program for one that needs Node. Those programs outlive this file, so what they set must keep its meaning:
#
#   _gesso_script   the path of gesso.sh      _gesso_node   the path of Node      _gesso_found   which nc there is

# shellcheck source=client/shell/gesso.sh
. "$_gesso_script"
unset _gesso_link _gesso_is_linked _GESSO_TRIED
_gesso_is_linked=yes

_gesso_needs_node() {
  local _gesso_command _gesso_text=''
  case ${1-} in
    spin | step | lsp | completion | --version | -V) ;;
    # A bar that follows stdin has to be erased, however it ends.
    progress) _gesso_each_word _gesso_note_text "$@"; [ -z "$_gesso_text" ] ;;
    *) return 1 ;;
  esac
}

# sh can copy no stdin that is closed, and cannot wait to write.
_gesso_has_odd_streams() {
  { [ ! -e /dev/fd/0 ] && ! (true 7<&0) 2>/dev/null; } || _gesso_is_non_blocking 1
}

# A pipe's flags are shared with the caller, who may yet make it non-blocking, as Node does. On Linux, opening it again
# gives flags of our own. It is first opened for reading too, since that does not wait for a named pipe's reader.
_gesso_own_stdout() {
  if [ -p /proc/self/fd/1 ] && [ -r /proc/self/fd/1 ] && [ -w /proc/self/fd/1 ]; then
    command exec 7<>/proc/self/fd/1 >/proc/self/fd/7 7<&- || :
  fi
}

_gesso_carry() {
  _gesso_own_stdout
  _gesso 1 "$@"
}

# Quoted words for the variables that dash resets, or drops for their names, such as bash's exported functions. Only
# Linux tells.
_gesso_dropped_variables() {
  LC_ALL=C sed -z -E -e '/^(IFS|OPTIND)=/!{/^[A-Za-z_][A-Za-z0-9_]*=/d}' -e '/=/!d' \
    -e "s/'/'\\\\''/g" -e "s/^/'/" -e "s/\$/' /" "/proc/$$/environ" |
    LC_ALL=C tr -d '\000'
} 2>/dev/null

# By exec, so that the caller's signals and descriptors reach the program.
_gesso_become_program() {
  local _gesso_dropped
  [ -x "$_gesso_node" ] || _gesso_node=$(command -v node) || {
    echo "gesso: this command needs Node, which is not on the PATH" >&2
    exit 127
  }
  set -- "$_gesso_node" -- "${_gesso_script%/*}/../gesso.cjs" "$@"
  _gesso_dropped=$(_gesso_dropped_variables) || :
  [ -z "$_gesso_dropped" ] || eval "set -- /usr/bin/env -- $_gesso_dropped \"\$@\""
  exec "$@"
}

# A command that has ended wants no more input, but the cat on its stdin would wait for some. Only Linux shows which that is.
_gesso_end_reader() {
  local _gesso_children='' _gesso_child _gesso_program_name=''
  read -r _gesso_program_name <"/proc/$1/comm" || return 0
  if [ "$_gesso_program_name" = cat ] && [ "/proc/$1/fd/0" -ef /dev/fd/7 ]; then kill -PIPE "$1" || :; fi
  read -r _gesso_children <"/proc/$1/task/$1/children" || :
  for _gesso_child in $_gesso_children; do _gesso_end_reader "$_gesso_child"; done
} 2>/dev/null

# A process is stopped first, so that it starts no child after they have been listed.
_gesso_end_tree() {
  local _gesso_children _gesso_child
  kill -STOP "$1" || return 0
  _gesso_children=$(cat "/proc/$1/task/$1/children" || pgrep -P "$1") || :
  kill -TERM "$1" || :
  kill -CONT "$1" || :
  for _gesso_child in $_gesso_children; do _gesso_end_tree "$_gesso_child"; done
} 2>/dev/null

# Without this, nc and cat would go on after a signal that was sent to this process alone.
_gesso_end_by() {
  [ -z "${!-}" ] || _gesso_end_tree "$!"
  trap - "$1"
  kill -"$1" $$
}

case $0 in gum | */gum) set -- gum "$@" ;; esac
if _gesso_needs_node "$@" || _gesso_has_odd_streams; then _gesso_become_program "$@"; fi

for _gesso_signal in HUP INT QUIT ABRT USR1 USR2 PIPE ALRM TERM XCPU VTALRM; do
  # shellcheck disable=SC2064
  trap "_gesso_end_by $_gesso_signal" "$_gesso_signal"
done
# A shell runs a trap at once only while it waits for a background job. Such a job has to be given stdin by name.
{ _gesso_carry "$@" <&7 7<&- & } 7<&0
wait "$!" && _gesso_status=0 || _gesso_status=$?
[ "$_gesso_status" = 99 ] || exit "$_gesso_status"
_gesso_become_program "$@"
