# Gesso for dash, bash and zsh. It needs nc (or ncat, or socat) and awk, and starts no Node for a call.
#
#   gesso_style [--FLAG VALUE]... [TEXT...]     text in a style; with no TEXT, stdin
#   gesso_print [--markup NAME] TEXT [ARG...]   markup, tags by default
#   gesso_render NODE_JSON                      any node; - reads stdin
#   gesso_measure [--FLAG VALUE]... [TEXT...]   prints "WIDTH HEIGHT"
#   gesso_palette ACTION [KEY=VALUE]...         palette.ACTION; prints colours one a line
#   gesso_theme ACTION [NAME | KEY=VALUE...]    theme.ACTION
#   gesso_session NAME                          uses a named session from here on
#   gesso_call METHOD [PARAMS_JSON]             prints the result as JSON
#   gesso_quote TEXT                            prints TEXT as a JSON string
#
# A failure goes to stderr, with status 1 (refused), 2 (wrong usage) or 3 (no daemon).

# Text reaches awk only as operands or on stdin, and never as part of its program.
_gesso_encoder='
function quote(text,    code, character) {
  gsub(/\\/, "&&", text)
  gsub(/"/, "\\\\&", text)
  if (text ~ /[\001-\037]/) for (code = 1; code < 32; code++) {
    character = sprintf("%c", code)
    if (index(text, character)) gsub(character, sprintf("\\u%04x", code), text)
  }
  return "\"" text "\""
}
function fail(message) { print "gesso: " message | "cat 1>&2"; exit 2 }
function add(fields, name, json) { return fields (fields == "" ? "" : ",") quote(name) ":" json }
function scalar(text) { return text ~ /^(-?(0|[1-9][0-9]*)(\.[0-9]+)?|true|false|null)$/ ? text : quote(text) }
function json(text) { gsub(/[\r\n]/, " ", text); return text }
function input(    line, text, separator) {
  if (ENVIRON["_gesso_direct"] != "") exit
  while ((getline line < "-") > 0) { text = text separator line; separator = "\n" }
  return text
}
function camel(name,    dash) {
  while ((dash = index(name, "-"))) name = substr(name, 1, dash - 1) toupper(substr(name, dash + 1, 1)) substr(name, dash + 2)
  return name
}
function flag(name, value) {
  if (name ~ /align$/ && value ~ /^\.[0-9]+$/) value = "0" value
  if (name == "foreground" || name == "border-foreground") sub(/foreground/, "fg", name)
  if (name == "background" || name == "border-background") sub(/background/, "bg", name)
  if (name == "markup" || name == "theme" || name == "format") option[name] = quote(value)
  else if (name == "strict") option[name] = value
  else if (name == "profile") depth = ",\"color\":" quote(value)
  else if (name == "columns") columns = scalar(value)
  else if (name == "style") base = quote(value) ","
  else if (name == "padding" || name == "margin") {
    if (value !~ /^[0-9]+([ ,]+[0-9]+)*$/) fail("--" name " needs one to four numbers")
    gsub(/[ ,]+/, ",", value)
    rules = add(rules, name, "[" value "]")
  } else rules = add(rules, name == "faint" ? "dim" : camel(name), name ~ /title$|-char$/ ? quote(value) : scalar(value))
}
function flags(    name, equals) {
  for (; at < ARGC && ARGV[at] ~ /^--/; at++) {
    name = substr(ARGV[at], 3)
    if (name == "") { at++; break }
    if ((equals = index(name, "="))) flag(substr(name, 1, equals - 1), substr(name, equals + 1))
    else if (name ~ /^(bold|faint|dim|italic|underline|strikethrough|reverse|blink|overline|inline|strict)$/) flag(name, "true")
    else if (++at < ARGC) flag(name, ARGV[at])
    else fail("--" name " needs a value")
  }
}
function lines(    text) {
  if (at == ARGC) return input()
  for (text = ARGV[at++]; at < ARGC; at++) text = text "\n" ARGV[at]
  return text
}
function pairs(    equals, value, fields) {
  for (; at < ARGC; at++) {
    if (!(equals = index(ARGV[at], "="))) fail("expected KEY=VALUE, got " quote(ARGV[at]))
    value = substr(ARGV[at], equals + 1)
    if (ARGV[at] ~ /^(name|key|text)=/) value = quote(value)
    else value = value ~ /^[[{]/ ? json(value) : scalar(value)
    fields = add(fields, substr(ARGV[at], 1, equals - 1), value)
  }
  return fields
}
function profile(    names, count, each, env) {
  count = split("TERM COLORTERM NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE TERM_PROGRAM TERM_PROGRAM_VERSION WT_SESSION COLORFGBG LC_CTYPE LANG", names, " ")
  for (each = 1; each <= count; each++) if (names[each] in ENVIRON) env = add(env, names[each], quote(ENVIRON[names[each]]))
  if (ENVIRON["_gesso_locale"] != "") env = add(env, "LC_ALL", quote(ENVIRON["_gesso_locale"]))
  return "{\"env\":{" env "},\"tty\":" ENVIRON["_gesso_tty"] ",\"columns\":" columns depth "}"
}
function send(id, method, params) { print "{\"jsonrpc\":\"2.0\",\"id\":" id ",\"method\":" quote(method) ",\"params\":" params "}" }
BEGIN {
  kind = ARGV[1]; method = ARGV[2]; at = 3; session = ENVIRON["GESSO_SESSION"]
  if (kind == "quote") { print quote(method); exit }
  size = ENVIRON["_gesso_size"]
  sub(/.* /, "", size)
  columns = size + 0 > 0 ? int(size) : int(ENVIRON["COLUMNS"])
  if (ENVIRON["GESSO_THEME"] != "") option["theme"] = quote(ENVIRON["GESSO_THEME"])
  if (kind == "print") option["markup"] = "\"tags\""
  if (kind == "call") params = at == ARGC ? "{}" : json(ARGV[at] == "-" ? input() : ARGV[at])
  else if (kind == "pairs") fields = pairs()
  else {
    flags()
    if (kind == "text") content = quote(lines())
    else if (at == ARGC) fail("there is nothing to render")
    else if (kind == "node") content = json(ARGV[at] == "-" ? input() : ARGV[at])
    else for (content = quote(ARGV[at++]); at < ARGC; at++) args = args (args == "" ? "" : ",") quote(ARGV[at])
    fields = add(add("", "content", content), "profile", profile())
    if (base rules != "") fields = add(fields, "style", "[" base "{" rules "}]")
    if (args != "") fields = add(fields, "args", "[" args "]")
    for (name in option) fields = add(fields, name, option[name])
  }
  if (ENVIRON["GESSO_TCP"] != "") send(0, "auth", "{\"token\":" quote(ENVIRON["GESSO_TOKEN"]) "}")
  if (session != "") send(0, "session.open", "{\"name\":" quote(session) "}")
  if (session != "" && method !~ /^(theme\.(list|import|save|delete)|palette\.(load|list|delete))$/) fields = add(fields, "session", quote(session))
  if (kind == "pairs" && method ~ /^palette\./ && method !~ /load|list|delete/ && "theme" in option) fields = add(fields, "theme", option["theme"])
  send(1, method, kind == "call" ? params : "{" fields "}")
}'

# Gesso writes compact JSON, and uses \u only for controls, which is all that this has to read.
_gesso_decoder='
function unquote(json,    parts, count, each, part, letter, end) {
  count = split(json, parts, /\\/)
  for (each = 1; each <= count; each++) {
    part = parts[each]
    if (each > 1) {
      letter = substr(part, 1, 1)
      if (letter == "u") out(sprintf("%c", 16 * substr(part, 4, 1) + index("123456789abcdef", substr(part, 5, 1))))
      else out(letter == "" ? "\\" : letter == "\"" ? letter : substr("\n\r\t\b\f", index("nrtbf", letter), 1))
      part = letter == "" ? parts[++each] : substr(part, letter == "u" ? 6 : 2)
    }
    end = index(part, "\"")
    out(end ? substr(part, 1, end - 1) : part)
    if (end) return
  }
}
function out(text) { if (status) printf "%s", text | "cat 1>&2"; else printf "%s", text }
function after(key) { return substr(result, index(result, "\"" key "\":") + length(key) + 3) }
function every(pattern, before, behind) {
  while (match(result, pattern)) { print substr(result, RSTART + before, RLENGTH - before - behind); result = substr(result, RSTART + RLENGTH) }
}
BEGIN { shape = ARGV[1]; ARGC = 1; status = 3 }
/^\{"jsonrpc":"2.0","id":[a-z0-9]*,"error":/ {
  result = $0; status = 1
  out("gesso: "); unquote(substr(after("message"), 2)); out("\n")
  exit
}
/^\{"jsonrpc":"2.0","id":1,"result":/ {
  result = substr($0, 34, length($0) - 34); status = 0
  if (shape != "json" && result ~ /^\{"(output|text)":"/) { unquote(substr(result, index(result, ":") + 2)); if (shape != "theme") print "" }
  else if (shape == "size") print after("width") + 0, after("height") + 0
  else if (shape == "colors" && result ~ /^\{("name":"[^"]*",)?"colors?":/) { sub(/\].*/, "", result); every("\"#[0-9a-f]*\"", 1, 1) }
  else if (shape == "theme" && result ~ /^\{"themes":/) every("\\{\"name\":\"[^\"]*\",\"builtIn", 9, 10)
  else if (shape == "json" || result != "{}") print result
}
END { exit status }'

# The nc of macOS closes its side at the end of input by itself; OpenBSD's needs -N; others have no -U.
_gesso_detect() {
  case $(nc -h 2>&1) in
    *-N*Shutdown*) _gesso_found=nc ;;
    *apple*) _gesso_found=mac ;;
    *) if command -v ncat >/dev/null; then _gesso_found=ncat; elif command -v socat >/dev/null; then _gesso_found=socat; else return 1; fi ;;
  esac
}

# Runs in a pipeline's subshell. Until a call fails, nc is taken to be OpenBSD's: asking costs as much as a call.
_gesso_connect() {
  if [ -n "${GESSO_TCP-}" ]; then
    case $GESSO_TCP in *:*) _gesso_host=${GESSO_TCP%:*} ;; *) _gesso_host=127.0.0.1 ;; esac
    _gesso_bare=${_gesso_host#\[}
    set -- "TCP:$_gesso_host:${GESSO_TCP##*:}" "${_gesso_bare%\]}" "${GESSO_TCP##*:}"
  else
    set -- "UNIX-CONNECT:$_gesso_socket" -U "$_gesso_socket"
  fi
  case ${GESSO_NC:-${_gesso_found:-nc}} in
    nc) exec nc -N "$2" "$3" ;;
    mac) exec nc "$2" "$3" ;;
    ncat) exec ncat "$2" "$3" ;;
    socat) exec socat -t 60 - "$1" ;;
  esac
}

# Runs in a subshell too.
_gesso_encode() {
  _gesso_locale=${LC_ALL-} LC_ALL=C
  export _gesso_locale _gesso_direct _gesso_tty _gesso_size GESSO_SESSION GESSO_THEME GESSO_TCP GESSO_TOKEN LC_ALL
  exec awk -- "$_gesso_encoder" "$@"
}

# Sends what a command prints, and prints the reply.
_gesso_exchange() {
  _gesso_status=0
  "$@" 2>/dev/null | _gesso_connect 2>/dev/null | LC_ALL=C awk -- "$_gesso_decoder" "$_gesso_shape" || _gesso_status=$?
}

_gesso_try_again() {
  if [ -z "${GESSO_NC-}" ] && ! _gesso_detect; then
    echo "gesso: no nc that can reach the daemon; install netcat-openbsd, ncat or socat" >&2
    return
  fi
  _gesso_exchange printf '%s\n' "$_gesso_request"
  if [ "$_gesso_status" = 3 ] && [ -z "${GESSO_TCP-}" ] && gesso start --socket "$_gesso_socket" >/dev/null 2>&1 </dev/null; then
    _gesso_exchange printf '%s\n' "$_gesso_request"
  fi
  [ "$_gesso_status" != 3 ] || printf 'gesso: no daemon answers on %s\n' "${GESSO_TCP:-$_gesso_socket}" >&2
}

# _gesso SHAPE KIND METHOD [ARG...]
_gesso() {
  _gesso_shape=$1 _gesso_tty=false _gesso_size=
  shift
  if [ -t 1 ]; then _gesso_tty=true; _gesso_size=$(stty size 2>/dev/null </dev/tty) || :; fi
  _gesso_socket=${GESSO_SOCKET:-${XDG_RUNTIME_DIR:+$XDG_RUNTIME_DIR/gesso/gesso.sock}}
  if [ -z "$_gesso_socket" ]; then
    _gesso_socket=${TMPDIR:-/tmp}/gesso-$(id -u)/gesso.sock
    if [ -e "$_gesso_socket" ] && [ ! -O "$_gesso_socket" ]; then
      echo "gesso: $_gesso_socket belongs to another user" >&2
      return 3
    fi
  fi
  # Mostly the three programs can simply start together. The request is kept only if that gets no reply, as when
  # the usage is wrong, the daemon is not running, or the text is on stdin, which cannot be read twice.
  _gesso_direct=yes
  _gesso_exchange _gesso_encode "$@"
  [ "$_gesso_status" = 3 ] || return "$_gesso_status"
  _gesso_direct=
  _gesso_request=$(_gesso_encode "$@") || return 2
  _gesso_exchange printf '%s\n' "$_gesso_request"
  [ "$_gesso_status" != 3 ] || _gesso_try_again
  return "$_gesso_status"
}

gesso_style() { _gesso output text render "$@"; }
gesso_print() { _gesso output print render "$@"; }
gesso_render() { _gesso output node render "$@"; }
gesso_measure() { _gesso size text measure "$@"; }
gesso_call() { _gesso json call "$@"; }
gesso_quote() { LC_ALL=C awk -- "$_gesso_encoder" quote "${1-}"; }
gesso_session() { GESSO_SESSION=${1-}; }

gesso_palette() {
  _gesso_action=${1-}
  [ $# = 0 ] || shift
  _gesso colors pairs "palette.$_gesso_action" "$@"
}

gesso_theme() {
  _gesso_action=${1-}
  [ $# = 0 ] || shift
  case $_gesso_action:${GESSO_SESSION-} in
    set: | define:)
      echo "gesso: each call is a new connection, so a theme needs a session: run gesso_session NAME first" >&2
      return 2
      ;;
  esac
  case $_gesso_action:$#:${1-} in
    *:1:*=*) ;;
    set:1:* | export:1:*) set -- "theme=$1" ;;
    *:1:*) set -- "name=$1" ;;
  esac
  _gesso theme pairs "theme.$_gesso_action" "$@"
}
