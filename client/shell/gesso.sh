# shellcheck shell=dash
# Gesso for dash, bash, zsh and BusyBox sh. It needs nc (or ncat, or socat), and starts Node only for the terminal.
#
#   gesso COMMAND [ARG...]   any command, as the gesso program runs it
#   gesso_connect            from here on, calls in bash and zsh start no process
#
# The daemon parses the flags and does the work; this only carries. The framing is in protocol/wire/shell-framing.ts.
# Locals have the prefix too, because a caller's trap can run while they are in scope. No return is bare, because in a
# trap that would give the status from before the trap.
#
# Between these functions, a status is 10 more than the command's, or says why there is none:
#   4  nothing answered    5  only the program can run it    6  it needs input or an answer    7  it was cut off
#   9  the daemon is suspended    2  one input is done, and it needs another    99  linked.sh is to start Node

# Where this file is, so that the program beside it can start the daemon. `gesso shell-init` says so itself.
if [ -n "${_gesso_script-}" ]; then :
elif [ -n "${ZSH_VERSION-}" ]; then eval '_gesso_script=${${(%):-%x}:A}'
elif [ -n "${BASH_VERSION-}" ]; then eval '_gesso_script=${BASH_SOURCE-}'
elif ! hash gesso 2>/dev/null && read -r _gesso_script _ 2>/dev/null </proc/self/stat; then
  # Other shells do not say, but they have it open.
  _gesso_script=$(set +f; for _gesso_file in "/proc/$_gesso_script/fd/"1?; do readlink "$_gesso_file" || :; done 2>/dev/null)
  case $_gesso_script in */gesso.sh*) _gesso_script=${_gesso_script%/gesso.sh*}/gesso.sh ;; *) _gesso_script='' ;; esac
  _gesso_script=${_gesso_script##*'
'}
fi
case ${_gesso_script-} in /*) ;; *) _gesso_script=${_gesso_script:+$PWD/$_gesso_script} ;; esac
# What a parent knew of its terminal may not hold here.
unset _gesso_tty _gesso_tty_name _gesso_is_linked

gesso() {
  case ${1-} in spin | step | gum | --socket* | --tcp*) _gesso_with_command "$@"; return $? ;; esac
  # Outside the case: zsh ignores `set -e` for a pipeline whose last function ends in one.
  _gesso 1 "$@"
}
gesso_style() { _gesso 3 gesso_style "$@"; }
gesso_print() { _gesso 3 gesso_print "$@"; }
gesso_render() { _gesso 3 gesso_render "$@"; }
gesso_measure() { _gesso 3 gesso_measure "$@"; }
gesso_palette() { _gesso 3 gesso_palette "$@"; }
gesso_theme() { _gesso 3 gesso_theme "$@"; }
gesso_call() { _gesso 3 gesso_call "$@"; }
gesso_quote() { _gesso 3 gesso_quote "$@"; }
gesso_session() { GESSO_SESSION=${1-}; }

# _gesso STATUS_WITH_NO_DAEMON ARG...   A connected call spends most of its time in the shell, so its way is kept short.
_gesso() {
  [ -z "${ZSH_VERSION-}" ] || emulate -L zsh
  local _gesso_failure="$1" _gesso_name="${2-}" _gesso_code=6 _gesso_terminals='' _gesso_input='' _gesso_input_end=''
  local _gesso_socket="${GESSO_SOCKET-}" _gesso_tcp="${GESSO_TCP-}" _gesso_id=1 _gesso_need='' _gesso_terminal=''
  shift
  case $* in gesso_*) ;; 'gum spin'*) _gesso_name=spin ;; *--socket* | *--tcp*) _gesso_read_flags "$@" ;; esac
  case $_gesso_socket$_gesso_tcp in '') _gesso_default_socket || return "$_gesso_failure" ;; esac
  [ -t 0 ] && _gesso_terminals=0
  [ -t 1 ] && _gesso_terminals=${_gesso_terminals}1
  [ -t 2 ] && _gesso_terminals=${_gesso_terminals}2
  case $_gesso_terminals in *[12]) _gesso_name_terminal ;; esac
  case $_gesso_name:${_gesso_link-} in
    spin:* | step:* | start:* | stop:* | restart:* | status:* | doctor:* | link:* | shell-init:*) _gesso_code=5 ;;
    *":$_gesso_tcp $_gesso_socket") _gesso_exchange "$@" || _gesso_code=$? ;;
  esac
  case $_gesso_code in 1?) return "${_gesso_code#1}" ;; esac
  _gesso_go_on "$@"
}

_gesso_go_on() {
  local _gesso_pid
  case $_gesso_code$_gesso_need in 6\<*) _gesso_send_input "$@" || _gesso_code=$? ;; esac
  case $_gesso_code in 4 | 6) _gesso_is_suspended && _gesso_code=9 ;; esac
  case $_gesso_code in 4 | 6) _gesso_by_nc "$@" || _gesso_code=$? ;; esac
  case $_gesso_code:${_gesso_is_linked-} in [459]:yes) return 99 ;; esac
  [ "$_gesso_code" != 4 ] || _gesso_try_harder "$@" || _gesso_code=$?
  case $_gesso_code in
    4) _gesso_give_up "no daemon answers on ${_gesso_tcp:-$_gesso_socket}, and none could be started" "$@" ;;
    9) _gesso_give_up "the daemon on $_gesso_socket is suspended: \"kill -CONT $_gesso_pid\" resumes it" "$@" ;;
    5) _gesso_program "$@" && return 0 || return $? ;;
    7) echo "gesso: the daemon closed the connection" >&2 ;;
    1?) return "${_gesso_code#1}" ;;
    *) return "$_gesso_code" ;;
  esac
  return "$_gesso_failure"
}

# The only two that a client reads for itself. They may come before the command's name.
_gesso_read_flags() {
  local _gesso_word _gesso_flag=''
  _gesso_name=''
  for _gesso_word; do
    _gesso_word=$_gesso_flag$_gesso_word _gesso_flag=''
    case $_gesso_word in
      --) break ;;
      --socket | --tcp) _gesso_flag=$_gesso_word= ;;
      --socket=*) _gesso_socket=${_gesso_word#*=} _gesso_tcp='' ;;
      --tcp=*) _gesso_tcp=${_gesso_word#*=} ;;
      *) _gesso_name=${_gesso_name:-$_gesso_word} ;;
    esac
  done
}

_gesso_default_socket() {
  _gesso_socket=${XDG_RUNTIME_DIR-}/gesso/gesso.sock
  case ${XDG_RUNTIME_DIR-} in /*) [ -d "$XDG_RUNTIME_DIR" ] && [ -O "$XDG_RUNTIME_DIR" ] && return 0 ;; esac
  # shellcheck disable=SC3028
  _gesso_socket=${TMPDIR:-${TMP:-${TEMP:-/tmp}}}/gesso-${_gesso_uid:=${EUID:-$(id -u)}}/gesso.sock
  # This path can be guessed, and another user's daemon could answer with any escape sequence.
  [ ! -e "$_gesso_socket" ] || [ -O "$_gesso_socket" ] || ! echo "gesso: $_gesso_socket belongs to another user" >&2
}

# Sets _gesso_terminal by the rule of client/terminal/name.ts. /dev/tty could be any terminal, so it gets no name.
_gesso_name_terminal() {
  local _gesso_descriptor
  for _gesso_descriptor in 2 1; do
    if [ ! -t "$_gesso_descriptor" ] || [ "/dev/fd/$_gesso_descriptor" -ef /dev/tty ]; then continue; fi
    if [ -z "${_gesso_tty_name-}" ] || ! [ "/dev/fd/$_gesso_descriptor" -ef "${_gesso_tty:-/dev/fd/$_gesso_descriptor}" ]; then
      case $- in *a*) set +a; _gesso_find_terminal; set -a ;; *) _gesso_find_terminal ;; esac
    fi
    _gesso_terminal=$_gesso_tty_name
    return 0
  done
}

# This takes processes, so the name is kept, with the terminal's path to tell whether a later call is on the same one.
_gesso_find_terminal() {
  local _gesso_machine _gesso_facts
  unset _gesso_tty _gesso_tty_name
  { IFS='' read -r _gesso_machine </proc/sys/kernel/random/boot_id; } 2>/dev/null || _gesso_machine=$(uname -n) || :
  # The second stat is BSD's.
  { _gesso_facts=$(exec <&9 2>/dev/null; command stat -L -c %d:%i /dev/fd/0 || command stat -f %d:%i; command tty) || :; } 9>&"$_gesso_descriptor"
  _gesso_tty=/${_gesso_facts#*/}
  [ "/dev/fd/$_gesso_descriptor" -ef "$_gesso_tty" ] || _gesso_tty=''
  case $_gesso_facts in [0-9]*) _gesso_tty_name=$_gesso_machine:${_gesso_facts%%[!0-9:]*} ;; *) _gesso_tty_name='' ;; esac
}

# _gesso_request DESCRIPTOR RECORD...   In one write, which the daemon need wake for only once. Only that is
# redirected, since a caller's trap may run between any two commands.
_gesso_request() {
  local _gesso_columns='' _gesso_descriptor="$1"
  shift
  [ "$_gesso_name" != gum ] || eval "set -- $(_gesso_gum_variables) \"\$@\""
  # Shells set COLUMNS for themselves. Only one that is exported gives a pipe a width.
  case ${COLUMNS-} in ?*) ! _gesso_exports_columns || _gesso_columns=$COLUMNS ;; esac
  printf '\000%s' "#$_gesso_id" ${_gesso_tcp:+"${GESSO_TOKEN:+t}${GESSO_TOKEN-}"} "s$_gesso_terminals" \
    "eTERM=${TERM-}" "eCOLORTERM=${COLORTERM-}" "eNO_COLOR=${NO_COLOR-}" "eFORCE_COLOR=${FORCE_COLOR-}" \
    "eCLICOLOR=${CLICOLOR-}" "eCLICOLOR_FORCE=${CLICOLOR_FORCE-}" "eTERM_PROGRAM=${TERM_PROGRAM-}" \
    "eTERM_PROGRAM_VERSION=${TERM_PROGRAM_VERSION-}" "eWT_SESSION=${WT_SESSION-}" "eVTE_VERSION=${VTE_VERSION-}" \
    "eXTERM_VERSION=${XTERM_VERSION-}" "eCOLORFGBG=${COLORFGBG-}" "eLC_ALL=${LC_ALL-}" "eLC_CTYPE=${LC_CTYPE-}" \
    "eLANG=${LANG-}" "eGESSO_PROFILE=${GESSO_PROFILE-}" "eCOLUMNS=$_gesso_columns" "eTZ=${TZ-}" \
    "eGESSO_THEME=${GESSO_THEME-}" "eGESSO_SESSION=${GESSO_SESSION-}" "eGESSO_COLOR=${GESSO_COLOR-}" \
    "eGESSO_LOG_LEVEL=${GESSO_LOG_LEVEL-}" "eGESSO_DEFAULTS=${GESSO_DEFAULTS-}" \
    "eGESSO_TERMINAL=${_gesso_terminal-}" "$@" >&"$_gesso_descriptor"
}

# The records for gum's variables, as words that name them. Only a name is evaluated, and never a value.
_gesso_gum_variables() {
  local _gesso_line
  command env | while IFS='=' read -r _gesso_line _; do
    case $_gesso_line in
      *[!A-Z_]*) ;;
      GUM_* | FOREGROUND | BACKGROUND | BORDER | BORDER_FOREGROUND | BORDER_BACKGROUND | ALIGN | WIDTH | HEIGHT | MARGIN | \
        PADDING | BOLD | FAINT | ITALIC | STRIKETHROUGH | UNDERLINE) printf '"e%s=$%s" ' "$_gesso_line" "{$_gesso_line-}" ;;
    esac
  done
}

_gesso_exports_columns() {
  case $(export -p) in *" COLUMNS="*) ;; *) return 1 ;; esac
}

_gesso_reply() {
  local _gesso_line _gesso_has_failed=''
  IFS= read -r _gesso_line || return 4
  case $_gesso_line in
    "#$_gesso_id") _gesso_obey "$@" || return $? ;;
    # A request that is refused unread gets a whole reply.
    "#$_gesso_id 11") read -r _gesso_line && IFS= read -r _gesso_line && _gesso_finish 11 1 "$_gesso_line" || return 11 ;;
  esac
  # A daemon that is too busy, too old, or making way for a newer one, says so in JSON.
  case $_gesso_line in *'"isStopping"'*) return 4 ;; esac
  _gesso_line=${_gesso_line#*\"message\":\"}
  case $_gesso_line in Parse*) _gesso_line="the daemon runs no commands; run 'gesso restart' to replace it" ;; esac
  printf 'gesso: %s\n' "${_gesso_line%%\"*}" | _gesso_plain >&2
  return 11
}

_gesso_obey() {
  local _gesso_line _gesso_file
  while IFS= read -r _gesso_line; do
    case $_gesso_line in
      1*) _gesso_print "${_gesso_line#?}" || _gesso_has_failed=yes ;;
      # In a subshell, so that a closed pipe does not hide the status.
      2*) (printf %b "${_gesso_line#?}" >&2) || ! _gesso_end_log || return 10 ;;
      '='[0-9]) [ -n "$_gesso_has_failed" ] && return 11 || return "1${_gesso_line#?}" ;;
      !) return 5 ;;
      \<*) _gesso_supply "${_gesso_line#?}" "$@" && return 0 || _gesso_line=$?; [ "$_gesso_line" = 2 ] || return "$_gesso_line" ;;
      .) [ -n "$_gesso_has_failed" ] && return 11 || return 2 ;;
      \?*) _gesso_tell "${_gesso_line%:*}" "$(_gesso_find_out "${_gesso_line#*:}")" ;;
      \>*) _gesso_save "${_gesso_line#?}" "$@" || _gesso_has_failed=yes ;;
    esac
  done
  return 7
}

# A log that follows stdin is done once nobody reads it.
_gesso_end_log() {
  [ "$_gesso_name" = log ] && [ -n "${_gesso_ticket-}" ] && _gesso_tell "<$_gesso_ticket" EPIPE
}

# Output that may not fit in a pipe is written by a subshell, so that a reader who stops early is no error.
_gesso_print() {
  if [ "${#1}" -lt 16000 ] && [ -z "${_gesso_is_linked-}" ]; then printf %b "$1"; else _gesso_output printf %b "$1" || [ $? -gt 128 ]; fi
}

# _gesso_output COMMAND...   In a subshell. If the reader has gone, the status is SIGPIPE's, even where that is ignored.
_gesso_output() {
  ("$@") 2>/dev/null && return 0 || [ $? -le 128 ] || return 141
  if _gesso_is_non_blocking 1; then echo "gesso: some output is lost, because another process has made stdout non-blocking" >&2
  elif [ -p /dev/fd/1 ] || [ -S /dev/fd/1 ]; then return 141
  else echo "gesso: cannot write the output: the disk may be full, or stdout closed" >&2
  fi
  return 1
}

# _gesso_is_non_blocking DESCRIPTOR   Only Linux tells. The flags are in octal.
_gesso_is_non_blocking() {
  local _gesso_flags=''
  { read -r _gesso_flags && read -r _gesso_flags; } 2>/dev/null <"/proc/self/fdinfo/$1" || return 1
  case $_gesso_flags in flags:*[4-7][0-7][0-7][0-7]) ;; *) return 1 ;; esac
}

# _gesso_named PLACE:MARK ARG...   The daemon names a file only by its place on the command line.
_gesso_named() {
  local _gesso_place="${1%%:*}" _gesso_mark="${1#*:}"
  _gesso_mark=${_gesso_mark%%:*}
  case $_gesso_place in '' | *[!0-9]* | 0?*) return 1 ;; 0) _gesso_file='' && return 0 ;; esac
  [ "$_gesso_place" -lt $# ] || return 1
  shift "$_gesso_place"
  case $_gesso_mark in [a-z=]) _gesso_file=${1#-*"$_gesso_mark"} ;; *) _gesso_file=$1 ;; esac
}

# Whether the command's flag takes no value. Only those of commands that gesso.sh carries matter, as it does a
# prompt that has --defaults.
_gesso_is_switch() {
  case $1:$2 in
    *:--no-* | *:-h | *:--help | *:--strict | *:--classes | *:--json | *:--trim | *:--strip-ansi | *:--crop) ;;
    style:--bold | style:--dim | style:--faint | style:--italic | style:--*line | style:--strikethrough) ;;
    style:--reverse | style:--blink | join:--horizontal | join:--vertical | gradient:--behind | print:-n | log:--pad) ;;
    render:--page | measure:--text | markdown:--front-matter | markdown:--drop-tags | *:--line-numbers | code:-n | diff:-s | diff:--split) ;;
    diff:--color-only) ;;
    *:--read0 | *:--print0) ;;
    preview:--watch | shot:--window | progress:--lines | progress:--bytes | progress:--smooth | truncate:--prefer-space) ;;
    table:--header | table:--records | table:--row-lines | *table:--lazy-quotes | *table:--print | *table:-p) ;;
    chart:--header | chart:--lazy-quotes) ;;
    code:--header | form:--shell | confirm:--default | confirm:--show-output | *:--required | input:--password) ;;
    *:--multiple | *:--ordered | *:--select-if-one | filter:--fuzzy | filter:--sort | filter:--reverse | pager:-n | pager:--wrap) ;;
    table:--choose | *:--hints | *:--mouse | *:--defaults | theme:--save | theme:--force | palette:--invert | palette:--complement) ;;
    gum?log:-[sf] | gum?log:--structured | gum?log:--format | gum?table:--*-help | gum?table:--hide-count) ;;
    gum*.bold | gum*.faint | gum*.italic | gum*.strikethrough | gum*.underline) ;;
    *) return 1 ;;
  esac
}

# _gesso_each_word FUNCTION ARG...   Calls FUNCTION FLAG VALUE for each flag that has a value, and FUNCTION '' WORD
# for each operand. The command's name is in _gesso_command by then.
_gesso_each_word() {
  local _gesso_visit="$1" _gesso_word _gesso_flag='' _gesso_rest _gesso_ended=''
  _gesso_command=''
  shift
  for _gesso_word; do
    if [ -n "$_gesso_flag" ]; then
      "$_gesso_visit" "$_gesso_flag" "$_gesso_word"
      _gesso_flag=''
      continue
    fi
    case $_gesso_ended:$_gesso_word in
      :--) _gesso_ended=yes ;;
      :--*=*) "$_gesso_visit" "${_gesso_word%%=*}" "${_gesso_word#*=}" ;;
      :--*) _gesso_is_switch "$_gesso_command" "$_gesso_word" || _gesso_flag=$_gesso_word ;;
      :-[a-z]*)
        # In -nlsh, -n is a switch and sh is the value of -l.
        _gesso_rest=${_gesso_word#-}
        while [ -n "$_gesso_rest" ]; do
          _gesso_flag=-${_gesso_rest%"${_gesso_rest#?}"} _gesso_rest=${_gesso_rest#?}
          _gesso_is_switch "$_gesso_command" "$_gesso_flag" || break
          _gesso_flag=''
        done
        if [ -n "$_gesso_rest" ]; then "$_gesso_visit" "$_gesso_flag" "$_gesso_rest"; _gesso_flag=''; fi
        ;;
      *)
        case $_gesso_command in
          '' | gum) _gesso_command=${_gesso_command:+gum }${_gesso_word#gesso_} ;;
          *) "$_gesso_visit" '' "$_gesso_word" ;;
        esac
        ;;
    esac
  done
}

# _gesso_may read|write ARG...   Whether the command line names _gesso_file for that. An empty name is stdin. A daemon
# may be anyone's, so its word is not enough. The rules are those of protocol/commands/permissions.ts.
_gesso_may() {
  local _gesso_verb="$1" _gesso_command _gesso_action='' _gesso_count=0 _gesso_allowed='' _gesso_reads_stdin=yes
  shift
  case $_gesso_name:$_gesso_verb:$_gesso_file in gesso_*:read: | gum:read:) return 0 ;; gesso_*) return 1 ;; esac
  _gesso_each_word _gesso_note_file "$@"
  case $_gesso_verb:$_gesso_file:$_gesso_reads_stdin in read::yes) return 0 ;; esac
  case $_gesso_command in log | 'gum log') _gesso_appends=yes ;; esac
  [ "$_gesso_allowed" = "$_gesso_verb" ]
}

_gesso_note_file() {
  local _gesso_use=text
  [ -n "$1" ] || _gesso_count=$((_gesso_count + 1))
  case $_gesso_command:$1:$_gesso_count:$_gesso_action in
    *log:-o:* | log:--output:* | 'gum log':--file:* | preview:-o:* | preview:--output:* | shot:-o:* | shot:--output:*) _gesso_use='write' ;;
    measure:-f:* | measure:--file:* | *table:-f:* | *table:--file:*) _gesso_use='read' ;;
    *:-*) return 0 ;;
    theme::1:* | palette::1:* | completion::1:*) _gesso_action=$2 && return 0 ;;
    palette::2:import) return 0 ;;
    theme::*:import | palette::*:import | render:* | markdown:* | code:* | diff:* | json:* | chart:* | form:*) _gesso_use='read' ;;
    pager:* | preview:* | shot:* | table:* | 'gum table':* | tree:*) _gesso_use='read' ;;
  esac
  [ "$_gesso_use" = write ] || _gesso_reads_stdin=''
  case $_gesso_verb:$_gesso_use:$2 in
    read:read:- | read:text:-) [ -n "$_gesso_file" ] || _gesso_allowed='read' ;;
    "$_gesso_verb:$_gesso_verb:$_gesso_file") _gesso_allowed=$_gesso_verb ;;
  esac
}

_gesso_save() {
  local _gesso_text _gesso_appends=''
  IFS= read -r _gesso_text || return $?
  if ! _gesso_named "$@" || ! shift || ! _gesso_may write "$@"; then
    echo "gesso: the daemon asked to write a file that this command does not write" >&2
    return 1
  fi
  if [ -n "$_gesso_appends" ]; then printf %b "$_gesso_text" >>"$_gesso_file"; else _gesso_replace; fi
}

# A trial copy is written first, so that a full disk leaves the old file whole. The file itself stays the same one.
_gesso_replace() (
  trap '' XFSZ
  if [ -f "$_gesso_file" ] && _gesso_trial=$(mktemp -- "$_gesso_file.XXXXXX" 2>/dev/null); then
    printf %b "$_gesso_text" >|"$_gesso_trial" && _gesso_fits=0 || _gesso_fits=1
    command rm -f -- "$_gesso_trial"
    [ "$_gesso_fits" = 0 ] || exit 1
  fi
  printf %b "$_gesso_text" >|"$_gesso_file"
)

_gesso_find_out() {
  case $1 in
    columns) stty size </dev/tty ;;
    background) _gesso_program background ;;
  esac 2>/dev/null </dev/null || :
}

# ---- Through nc. Descriptors 7 and 8 are the caller's stdin and stdout.

_gesso_by_nc() {
  # A file such as /dev/fd/8 means the caller's descriptor, and not ours.
  case "$* " in */fd/[78]' '*) [ "${_gesso_name#gesso_}" != "$_gesso_name" ] || return 5 ;; esac
  [ -e /dev/fd/0 ] || (true 7<&0) 2>/dev/null || { _gesso_by_nc "$@" </dev/null || return $?; }
  [ -e /dev/fd/1 ] || (true 8>&1) 2>/dev/null || { _gesso_by_nc "$@" >/dev/null || return $?; }
  # Outside a subshell, copying stdin crashes bash 5.2 in a $(…) of a script that it reads from stdin. But in a trap,
  # zsh loses a subshell's status.
  if [ -n "${BASH_VERSION-}" ]; then (_gesso_talk "$@") 7<&0 8>&1; else _gesso_talk "$@" 7<&0 8>&1; fi
}

_gesso_talk() { _gesso_request_and_stay "$@" 2>/dev/null | _gesso_nc | _gesso_reply "$@"; }

_gesso_request_and_stay() {
  # An argument in zsh can hold a NUL, which would end its record.
  [ -z "${ZSH_VERSION-}" ] || eval "set -- \"\${@//\$'\\0'}\""
  if [ -t 8 ]; then _gesso_request 1 "z$(stty size <&8)"; else _gesso_request 1; fi
  [ $# = 0 ] || printf '\000a%s' "$@"
  # The newline has a daemon that speaks only JSON say so.
  printf '\000w\000\n'
}

# Runs in a subshell. Until a call fails, nc is taken to be OpenBSD's: asking costs as much as a call.
_gesso_nc() {
  local _gesso_host _gesso_bare
  if [ -n "$_gesso_tcp" ]; then
    case $_gesso_tcp in ?*:*) _gesso_host=${_gesso_tcp%:*} ;; *) _gesso_host=127.0.0.1 ;; esac
    _gesso_bare=${_gesso_host#\[}
    set -- "TCP:$_gesso_host:${_gesso_tcp##*:},nodelay" "${_gesso_bare%\]}" "${_gesso_tcp##*:}"
  else
    set -- "UNIX-CONNECT:$_gesso_socket" -U "$_gesso_socket"
  fi
  case ${GESSO_NC:-${_gesso_found:-nc}} in
    nc) exec nc -N "$2" "$3" ;;
    mac | busybox) exec nc "$2" "$3" ;;
    ncat) exec ncat "$2" "$3" ;;
    # After one side has ended, socat waits this long for the other. A relay must not wait at all.
    socat) exec socat -t "${_gesso_linger:-9999999}" - "$1" ;;
  esac 2>/dev/null
}

# The nc of macOS and BusyBox closes its side at the end of input by itself; OpenBSD's needs -N; others have no -U.
_gesso_detect() {
  case $(command nc -h 2>&1):$_gesso_tcp in
    *-N*Shutdown*) _gesso_found=nc ;;
    *apple*) _gesso_found=mac ;;
    *BusyBox*:?*[0-9]) _gesso_found=busybox ;;
    *) if command -v ncat; then _gesso_found=ncat; elif command -v socat; then _gesso_found=socat; else return 1; fi ;;
  esac >/dev/null
}

_gesso_greet() {
  printf '\000%s\000%s\000' "${_gesso_tcp:+t${GESSO_TOKEN-}}" "$1"
}

# _gesso_tell ?TICKET WORD
_gesso_tell() {
  _gesso_greet "!${1#?} $2" | (_gesso_nc) >/dev/null || :
}

# _gesso_supply TICKET:PLACE:MARK ARG...   Sends the input by a second connection, while the first is still obeyed.
_gesso_supply() {
  local _gesso_ticket="${1%%:*}" _gesso_place="${1#*:}" _gesso_problem=''
  shift
  if ! _gesso_named "$_gesso_place" "$@" || ! _gesso_may read "$@"; then _gesso_problem=EINVAL
  elif [ -z "$_gesso_file" ]; then [ ! -d /dev/fd/7 ] || _gesso_problem=EISDIR
  elif [ -d "$_gesso_file" ]; then _gesso_problem=EISDIR
  elif [ ! -e "$_gesso_file" ]; then _gesso_problem=ENOENT
  elif [ ! -r "$_gesso_file" ]; then _gesso_problem=EACCES
  fi
  if [ -n "$_gesso_problem" ]; then
    _gesso_tell "<$_gesso_ticket" "$_gesso_problem"
    _gesso_obey "$@"
  else
    { _gesso_obey "$@" >&8 || echo $?; [ -z "${_gesso_is_linked-}" ] || _gesso_end_reader $$; } | _gesso_pump
  fi
}

# Its own stdin is the command's status, once there is one.
_gesso_pump() {
  local _gesso_ended=0
  { (_gesso_feed) <&7 2>/dev/null | _gesso_nc | _gesso_write; } || _gesso_ended=$?
  [ "$_gesso_ended" != 8 ] || read -r _gesso_ended || _gesso_ended=7
  return "$_gesso_ended"
}

# Runs in a subshell. A failure to read is told before the input ends, or it would pass for the end.
_gesso_feed() {
  local _gesso_complaint
  _gesso_greet "@$_gesso_ticket" || return 0
  exec 8>&1
  until _gesso_complaint=$(export LC_ALL=C; _gesso_read "$_gesso_file" 2>&1 >&8); do
    case $_gesso_complaint in
      # Another process has made the input non-blocking, and nothing has come yet.
      *'temporarily unavailable') _gesso_input='' _gesso_input_end=''; sleep 0.02 || sleep 1 ;;
      '' | *'Broken pipe') return 0 ;;
      *) _gesso_tell "<$_gesso_ticket" EIO; return 0 ;;
    esac
  done
}

# Runs in a subshell. Gives a file; or what has been read of stdin already, and then the rest.
_gesso_read() {
  if [ -n "$1" ]; then exec <"$1" || exit 1; else printf "%s$_gesso_input_end" "$_gesso_input"; fi
  exec cat
}

# Runs in a subshell. A bar that is interrupted is erased.
_gesso_copy() {
  if [ "$_gesso_name" = progress ] && [ -t 1 ] && [ "${TERM:-dumb}" != dumb ]; then
    # shellcheck disable=SC2016
    exec sh -c 'erase() { printf "\033[K\0337\033[C\033[J\0338"; trap - INT; kill -INT $$; }; trap erase INT; cat'
  fi
  command cat
}

# Never 0, so that it is the status of its pipeline under pipefail too. 8 is "all written".
_gesso_write() {
  local _gesso_written=8
  _gesso_output _gesso_copy || _gesso_written=$(($? > 128 ? 10 : 11))
  [ "$_gesso_written" = 8 ] || _gesso_tell "<$_gesso_ticket" EPIPE
  return "$_gesso_written"
}

# ---- A shell function under spin or step. client/cli/spin/shell-function.ts is the other half.
# The way to the function keeps the caller's options, and is in no condition, which would switch `set -e` off.

_gesso_with_command() {
  local _gesso_skip=0
  if _gesso_find_function "$@"; then _gesso_run_function "$@"; else _gesso 1 "$@"; fi
}

# Whether the command to run is a function. _gesso_skip counts the words before it.
_gesso_find_function() {
  [ -z "${ZSH_VERSION-}" ] || emulate -L zsh
  local _gesso_seen=''
  while [ $# -gt 0 ]; do
    case $_gesso_seen:$1 in
      spin:-- | step*:--) shift; _gesso_skip=$((_gesso_skip + 1)); break ;;
      *:--*=* | *:--latest | *:--show-* | *:--no-* | *:-[a-z]?*) ;;
      *:-*) [ $# -gt 1 ] || return 1; [ "$2" = -- ] || { shift; _gesso_skip=$((_gesso_skip + 1)); } ;;
      :gum) ;;
      :spin | :step) _gesso_seen=$1 ;;
      :*) return 1 ;;
      step:*) _gesso_seen='step title' ;;
      *) break ;;
    esac
    shift
    _gesso_skip=$((_gesso_skip + 1))
  done
  [ $# -gt 0 ] && _gesso_is_function "$1" || return 1
  # spin has always run the program of that name, if there is one. Builtins such as test have a program too.
  [ "$_gesso_seen" != spin ] || ! (unset -f "$1"; command -v "$1" >/dev/null) || return 1
  # In git() { gesso step Git -- git "$@"; }, the program is meant.
  eval "_gesso_seen=\" ${ZSH_VERSION:+\${funcstack[*]\}} ${BASH_VERSION:+\${FUNCNAME[*]\}} \${_gesso_running-} \""
  case $_gesso_seen in *" $1 "*) ! (unset -f "$1"; command -v "$1" >/dev/null) ;; esac
}

_gesso_is_function() {
  if [ -n "${ZSH_VERSION-}${BASH_VERSION-}" ]; then
    # shellcheck disable=SC3044
    typeset -f -- "$1" >/dev/null 2>&1
  else
    case $(command -V "$1" 2>/dev/null) in "$1 is a function" | "$1 is a shell function") ;; *) return 1 ;; esac
  fi
}

# One pipeline, so that both halves are in the foreground and get Ctrl-C, and $! stays as it is.
_gesso_run_function() {
  local _gesso_spare _gesso_folder
  for _gesso_spare in 9 8 7 6 5 4 3 ''; do
    [ -n "$_gesso_spare" ] || ! echo "gesso: to run a function, one of the descriptors 3 to 9 must be free" >&2 || return 1
    # shellcheck disable=SC2261
    (true >&"$_gesso_spare" || true <&"$_gesso_spare") 2>/dev/null || break
  done
  _gesso_folder=$(command mktemp -d 2>/dev/null || command mktemp -d /tmp/gesso.XXXXXX) || return 1
  case $_gesso_folder in /*) ;; *) _gesso_folder=$PWD/$_gesso_folder ;; esac
  command mkfifo "$_gesso_folder/ready" || { command rmdir "$_gesso_folder"; return 1; }
  eval "_gesso_both_halves \"\$@\" $_gesso_spare>&1"
}

# The spare descriptor is the caller's stdout.
_gesso_both_halves() { (_gesso_function_half "$@") | (_gesso_program_half "$@"); }

_gesso_program_half() {
  [ -z "${ZSH_VERSION-}" ] || emulate -L zsh
  local _gesso_name=spin _gesso_meeting="$_gesso_spare:$_gesso_folder"
  eval "exec $_gesso_spare>&-; exec $_gesso_spare>\"\$_gesso_folder/ready\""
  [ -z "${GESSO_TOKEN-}" ] || export GESSO_TOKEN
  _gesso_program "$@"
}

_gesso_function_half() {
  local _gesso_streams='' _gesso_signal='' _gesso_status _gesso_options="$-"
  set +e
  trap '_gesso_signal=INT' INT
  trap : QUIT
  # shellcheck disable=SC2016
  /bin/sh -c 'echo "$PPID"' >"$_gesso_folder/pid"
  if ! IFS='' read -r _gesso_streams <"$_gesso_folder/ready"; then
    command rm -rf "$_gesso_folder"
    return 0
  fi
  shift "$_gesso_skip"
  { (_gesso_become_function "$@"); _gesso_status=$?; } >&"$_gesso_spare"
  echo "$_gesso_status $_gesso_signal"
}

_gesso_become_function() {
  eval "exec $_gesso_spare>&-"
  [ ! -p "$_gesso_folder/1" ] || exec >"$_gesso_folder/1"
  [ ! -p "$_gesso_folder/2" ] || exec 2>"$_gesso_folder/2"
  [ "$_gesso_streams" != merged ] || exec 2>&1
  command rm -rf "$_gesso_folder"
  _gesso_running="${_gesso_running-} $1"
  case $_gesso_options in *e*) set -e ;; esac
  "$@"
}

# ---- When nothing answers.

# nc cannot tell a suspended daemon from a long job, and would wait for ever. Linux can.
_gesso_is_suspended() {
  local _gesso_state
  {
    [ -z "$_gesso_tcp" ] && IFS='' read -r _gesso_pid <"$_gesso_socket.pid" &&
      IFS='' read -r _gesso_state <"/proc/$_gesso_pid/stat"
  } 2>/dev/null || return 1
  case $_gesso_state in *') T '*) [ -S "$_gesso_socket" ] ;; *) return 1 ;; esac
}

_gesso_program() {
  local _gesso_beside="${_gesso_script%/*}/../gesso.cjs"
  [ -f "$_gesso_beside" ] || _gesso_beside=${_gesso_script%/*}/../../dist/client/gesso.cjs
  # Without the dashes, Node takes a word such as --env-file for its own, wherever it stands.
  if [ -z "$_gesso_script" ] || [ ! -f "$_gesso_beside" ]; then set -- gesso "$@"
  elif [ -x "${_gesso_node-}" ]; then set -- "$_gesso_node" -- "$_gesso_beside" "$@"
  elif command -v node >/dev/null; then set -- node -- "$_gesso_beside" "$@"
  else set -- gesso "$@"
  fi
  case ${_gesso_name-} in spin | step) set -- "_GESSO_SCRIPT_PID=$$" "$@" ;; esac
  # The shell's own variables reach the program as they would have reached the daemon. The token does not go by env's
  # arguments, which other users can read. env finds no function, and bash 3.2 would exit on a failure of `command`.
  set -- ${GESSO_SOCKET:+"GESSO_SOCKET=$GESSO_SOCKET"} ${GESSO_TCP:+"GESSO_TCP=$GESSO_TCP"} \
    ${GESSO_THEME:+"GESSO_THEME=$GESSO_THEME"} ${GESSO_SESSION:+"GESSO_SESSION=$GESSO_SESSION"} \
    ${GESSO_COLOR:+"GESSO_COLOR=$GESSO_COLOR"} ${GESSO_PROFILE:+"GESSO_PROFILE=$GESSO_PROFILE"} \
    ${GESSO_DEFAULTS:+"GESSO_DEFAULTS=$GESSO_DEFAULTS"} "$@"
  [ -z "${_gesso_meeting-}" ] || exec /usr/bin/env "_GESSO_FUNCTION=$_gesso_meeting" "$@"
  if [ -n "${GESSO_TOKEN-}" ]; then GESSO_TOKEN=$GESSO_TOKEN /usr/bin/env "$@"; else /usr/bin/env "$@"; fi
}

_gesso_try_harder() {
  local _gesso_tried=4 _gesso_before="${_gesso_found:-nc}"
  if [ -z "${GESSO_NC-}" ] && ! _gesso_detect; then
    # With no nc the program still does, slowly.
    _gesso_program --version >/dev/null 2>&1 || ! echo "gesso: no nc can reach the daemon; install netcat-openbsd, ncat or socat" >&2 || return 4
    [ -n "$_gesso_input$_gesso_input_end" ] || return 5
    (_gesso_read '') | _gesso_program "$@" && return 10 || return $((10 + $?))
  fi
  [ "${_gesso_found:-nc}" = "$_gesso_before" ] || _gesso_by_nc "$@" || _gesso_tried=$?
  [ "$_gesso_tried$_gesso_tcp" = 4 ] || return "$_gesso_tried"
  _gesso_program start --socket "$_gesso_socket" >/dev/null </dev/null || return 4
  _gesso_by_nc "$@"
}

# _gesso_give_up REASON ARG...   A message still has to be seen, so its text is printed plain.
_gesso_give_up() {
  local _gesso_command _gesso_text=''
  printf 'gesso: %s\n' "$1" >&2
  shift
  case $_gesso_name in style | print | log | gesso_style | gesso_print) ;; *) return 0 ;; esac
  _gesso_each_word _gesso_note_text "$@"
  {
    if [ -n "$_gesso_text" ]; then printf '%s\n' "$_gesso_text"; elif [ ! -t 0 ]; then (_gesso_read ''); fi
  } | if [ "$_gesso_name" = log ]; then _gesso_plain >&2; else _gesso_plain; fi || :
}

_gesso_note_text() { [ -n "$1" ] || _gesso_text=${_gesso_text:+$_gesso_text }$2; }

_gesso_plain() { LC_ALL=C command tr -d '\000-\010\013-\037\177'; }

# ---- With no process. connect.bash and connect.zsh each give _gesso_open, _gesso_exchange and _gesso_slurp.

gesso_connect() {
  [ -z "${ZSH_VERSION-}" ] || emulate -L zsh
  local _gesso_socket="${GESSO_SOCKET-}" _gesso_tcp="${GESSO_TCP-}" _gesso_terminal
  _gesso_link=''
  _gesso_name_terminal
  case ${ZSH_VERSION:+zsh}${BASH_VERSION-} in
    zsh*) set -- zsh "${_gesso_zsh-}" ;;
    '' | [123].* | 4.[0-3].*) return 0 ;;
    *) set -- bash "${_gesso_bash-}" ;;
  esac
  # shellcheck source=/dev/null
  if [ -n "$2" ]; then eval "$2"; elif [ -f "${_gesso_script%/*}/connect.$1" ]; then . "${_gesso_script%/*}/connect.$1"; else return 0; fi
  # A first call starts the daemon, and finds which nc there is.
  _gesso 1 --version >/dev/null 2>&1 </dev/null || return 0
  [ -n "$_gesso_socket$_gesso_tcp" ] || _gesso_default_socket
  _gesso_size=$(_gesso_find_out columns)
  if _gesso_open 2>/dev/null; then _gesso_link="$_gesso_tcp $_gesso_socket"; fi
}

# Input that is small, and has ended, is read by the shell and sent with the command. Other input takes nc.
_gesso_send_input() {
  local _gesso_ended=6 _gesso_file _gesso_patience=''
  case $_gesso_need in *:f) _gesso_patience=0.2 ;; esac
  _gesso_named "${_gesso_need#<:}" "$@" && _gesso_may read "$@" || return 6
  if [ -z "$_gesso_file" ]; then
    [ -t 0 ] || [ -d /dev/fd/0 ] || ! _gesso_slurp || _gesso_exchange "$@" || _gesso_ended=$?
  elif [ -f "$_gesso_file" ] && [ -r "$_gesso_file" ]; then
    ! _gesso_slurp <"$_gesso_file" || _gesso_exchange "$@" || _gesso_ended=$?
    # A file can be read again from its start.
    _gesso_input='' _gesso_input_end=''
  fi
  return "$_gesso_ended"
}

# _gesso_finish CODE STDOUT STDERR   A whole reply. With 6, what stands for stdout is the need.
_gesso_finish() {
  case $1 in
    1[0-9])
      case $1:$3 in 10:2?*) printf %b "${3#2}" >&2 ;; *:2?*) (printf %b "${3#2}" >&2) || : ;; esac
      _gesso_print "${2#1}" || return 11
      ;;
    6) _gesso_need=$2 ;;
    5) ;;
    *) return 4 ;;
  esac
  return "$1"
}
