# gesso_connect in zsh, which can make a connection of its own for each call. So calls share nothing.

_gesso_open() { zmodload zsh/net/socket zsh/net/tcp zsh/system; }

_gesso_exports_columns() { [[ ${(t)COLUMNS} == *export* ]]; }

_gesso_exchange() {
  emulate -L zsh
  # A failed write to a closed descriptor would end the script at its next command.
  [[ -e /dev/fd/1 && -e /dev/fd/2 ]] || return 4
  local REPLY _gesso_pid _gesso_piece _gesso_reply _gesso_host=${${${(M)_gesso_tcp:#?*:*}%:*}:-127.0.0.1}
  if [[ -n $_gesso_tcp ]]; then ztcp ${_gesso_host//[][]} ${_gesso_tcp##*:}; else zsocket $_gesso_socket; fi 2>/dev/null ||
    return 4
  {
    trap '' PIPE
    # An argument here can hold a NUL, which would end its record.
    _gesso_request $REPLY "${(@)${(@)argv//$'\0'}/#/a}" "z${_gesso_size:+$LINES $COLUMNS}" ${_gesso_need:+"i$_gesso_input"} \
      r . $'\n' 2>/dev/null
    while :; do
      if sysread -t 2 -i $REPLY -s 65536 _gesso_piece; then _gesso_reply+=$_gesso_piece
      elif (($? != 4)) || _gesso_is_suspended; then break
      fi
    done
  } always {
    if [[ -n $_gesso_tcp ]]; then ztcp -c $REPLY; else exec {REPLY}>&-; fi
  }
  set -- "${(@f)_gesso_reply}"
  [[ $1 == '#1 '* && $# == 4 ]] || return 4
  trap - PIPE
  _gesso_finish ${1#* } "$2" "$3"
}

# Fails, with what it has read, at 64 kB, at a NUL, or once it has been patient for long enough.
_gesso_slurp() {
  emulate -L zsh -o no_multibyte
  local _gesso_piece
  local -F SECONDS=0
  while :; do
    sysread ${_gesso_patience:+-t$_gesso_patience} _gesso_piece || return $(($? != 5))
    _gesso_input+=$_gesso_piece
    [[ $#_gesso_input -lt 65536 && $_gesso_piece != *$'\0'* ]] || return 1
    [[ -z $_gesso_patience ]] || ((SECONDS < _gesso_patience)) || return 1
  done
}
