# shellcheck shell=bash disable=SC2154
# gesso_connect in bash 4.4 and later. The variables that are not set here are gesso.sh's.
#
# bash has no Unix sockets, so one nc is kept, behind a pair of pipes. It is no child of this shell, for the sake of
# wait; and the pipes are a coprocess's, which no program inherits, so it ends when this shell and its subshells have.

_gesso_open() {
  local - _gesso_file
  set +a
  [[ -z ${_gesso_to-} ]] || exec {_gesso_to}>&- {_gesso_from}<&- {_gesso_held}>&-
  _gesso_to='' _gesso_holding='' _gesso_calls=0
  _gesso_file=$(mktemp) || return $?
  coproc _gesso_pipes { read -r _; _gesso_relay <&0 & }
  local _gesso_starter=$!
  exec {_gesso_to}>&"${_gesso_pipes[1]}" {_gesso_from}<&"${_gesso_pipes[0]}" {_gesso_held}>>"$_gesso_file"
  # bash closes a coprocess's pipes when it ends, so it is let go only once they have been copied.
  echo >&"$_gesso_to"
  wait "$_gesso_starter" || :
  _gesso_reconnect
  _gesso_queue=/proc/self/fd/$_gesso_held
  # Where a file can be opened by its descriptor, it needs no name that could be left behind.
  if [[ -f $_gesso_queue ]]; then command rm -f "$_gesso_file"; else _gesso_queue=$_gesso_file; fi
}

# Says ~ when its nc has ended, as at a restart of the daemon, and then skips all that it is sent until told to connect.
_gesso_relay() {
  local _gesso_word _gesso_linger=0.1
  trap '' INT QUIT HUP TSTP
  trap - ERR
  set +ef
  # It keeps nothing of its shell's in use.
  for _gesso_word in /dev/fd/*; do
    [[ ${_gesso_word##*/} -le 2 ]] || eval "exec ${_gesso_word##*/}>&-"
  done
  while TMOUT='' IFS='' read -r -d '' _gesso_word; do
    [[ $_gesso_word == connect ]] || continue
    (_gesso_nc)
    printf '\n~\n'
  done
  command rm -f "$_gesso_file"
}

_gesso_reconnect() { printf '\0connect\0' >&"$_gesso_to"; }

_gesso_exports_columns() { [[ ${COLUMNS@a} == *x* ]]; }

# Subshells share the pipes, and take turns by a queue of process ids in a file. The first that is still alive has
# the turn, and empties the file when it is done; so one that is killed holds up nobody.
_gesso_take_turn() {
  local IFS=$'\n' _gesso_tries _gesso_waiting _gesso_first _gesso_dead=' '
  for ((_gesso_tries = 0; _gesso_tries < 300; _gesso_tries++)); do
    echo "$BASHPID" >&"$_gesso_held" || return 1
    read -r -d '' _gesso_waiting <"$_gesso_queue" || :
    for _gesso_first in $_gesso_waiting ''; do [[ $_gesso_dead == *" $_gesso_first "* ]] || break; done
    [[ $_gesso_first != "$BASHPID" ]] || return 0
    if [[ -n $_gesso_first ]] && ! kill -0 "$_gesso_first" 2>/dev/null; then
      _gesso_dead+="$_gesso_first " _gesso_holding=yes
    else
      # A pause, with no process: this end of a pipe is never readable.
      read -r -t 0.002 -u "$_gesso_to" _ 2>/dev/null || :
    fi
  done
  return 1
}

_gesso_exchange() {
  # A trap that calls gesso in the middle of a call cannot use the pipes.
  [[ -z ${_gesso_busy-} ]] || return 4
  local - _gesso_busy=yes _gesso_head _gesso_out _gesso_err
  set +a
  { echo "$BASHPID" >&"$_gesso_held" && read -r _gesso_head <"$_gesso_queue" && [[ $_gesso_head == "$BASHPID" ]]; } ||
    _gesso_take_turn || return 4
  # After a caller that was interrupted, a small call clears the way, since a large one could fill both pipes.
  [[ -z $_gesso_holding ]] || _gesso_need='' _gesso_round_trip --version || :
  _gesso_holding=yes
  _gesso_round_trip "$@" || _gesso_head=''
  _gesso_holding=''
  : >|"$_gesso_queue"
  _gesso_finish "${_gesso_head#* }" "${_gesso_out-}" "${_gesso_err-}"
}

_gesso_round_trip() {
  _gesso_id=$BASHPID.$((++_gesso_calls))
  # Unasked, the relay says only that its nc has ended; and if it has gone too, writing to it would be fatal.
  while read -r -t 0 -u "$_gesso_from"; do _gesso_next_line || [[ $_gesso_head == '~' ]] || return $?; done
  _gesso_request "$_gesso_to" "${@/#/a}" "z${_gesso_size:+${LINES:-${_gesso_size% *}} ${COLUMNS:-${_gesso_size#* }}}" \
    ${_gesso_need:+"i$_gesso_input"} r $'\n'
  # What comes before this request's id was meant for a caller that was interrupted.
  until _gesso_next_line || return $?; [[ $_gesso_head == "#$_gesso_id "* ]]; do :; done
  IFS='' read -r -u "$_gesso_from" _gesso_out && IFS='' read -r -u "$_gesso_from" _gesso_err || return $?
  [[ $_gesso_out != '~' && $_gesso_err != '~' ]] || ! _gesso_reconnect
}

# Fails if the relay's nc has ended, if the daemon is suspended, or if what answers speaks only JSON.
_gesso_next_line() {
  until IFS='' read -r -t 2 -u "$_gesso_from" _gesso_head; do
    (($? > 128)) || return 1
    # The line may have begun just as the time ran out, which can cost a byte; the call is then made again, by nc.
    local _gesso_pid
    [[ -z $_gesso_head ]] && ! _gesso_is_suspended || return 1
  done
  case $_gesso_head in '~') ! _gesso_reconnect ;; '{'*) return 1 ;; esac
}

# Fails, with what it has read, at 64 kB, at a NUL, or once it has been patient for long enough.
_gesso_slurp() {
  local LC_ALL=C _gesso_got=0
  # Before 5.2, a read that times out can lose a byte.
  [[ -z $_gesso_patience ]] || ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 502)) || return 1
  IFS='' read -r -d '' -n 65536 ${_gesso_patience:+"-t$_gesso_patience"} _gesso_input 2>/dev/null || _gesso_got=$?
  [[ $_gesso_got != 0 || ${#_gesso_input} == 65536 ]] || _gesso_input_end='\000'
  # An error has the status of the input's end, so nc is left to tell whether it is really empty.
  [[ $_gesso_got == 1 && -n $_gesso_input ]]
}
