#!/bin/sh
# Asks which folders to back up, packs each one, and prints a summary.
set -eu
export GESSO_THEME="${GESSO_THEME:-nord}"

gesso style --border rounded --padding '0 2' --foreground primary --bold 'Backup'

{
  printf 'folder\tfiles\n'
  for folder in */; do
    printf '%s\t%s\n' "${folder%/}" "$(find "./$folder" -type f | wc -l)"
  done
} | gesso table --align left,right

folders=$(printf '%s\n' */ | gesso choose --multiple --selected '*' --title 'Which folders?')
[ -n "$folders" ] || exit 0
gesso confirm 'Pack them now?'

printf '%s\n' "$folders" | while IFS= read -r folder; do
  gesso step "Packing $folder" -- tar -czf "./${folder%/}.tar.gz" "./$folder"
done

gesso render <<'JSON'
{
  "type": "box",
  "style": { "border": "rounded", "borderFg": "success", "padding": [0, 1], "title": "Done" },
  "content": { "type": "list", "items": ["Each archive is beside its folder.", "To unpack one: tar -xzf FILE"] }
}
JSON
