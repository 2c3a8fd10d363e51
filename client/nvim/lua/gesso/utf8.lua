-- Files hold any bytes, and the daemon takes only UTF-8.
local M = {}

local REPLACEMENT = "\239\191\189"

-- The well-formed sequences of more than one byte, from table 3-7 of the Unicode standard.
local SEQUENCES = {
  "^[\194-\223][\128-\191]",
  "^[\225-\236\238\239][\128-\191][\128-\191]",
  "^\224[\160-\191][\128-\191]",
  "^\237[\128-\159][\128-\191]",
  "^\240[\144-\191][\128-\191][\128-\191]",
  "^[\241-\243][\128-\191][\128-\191][\128-\191]",
  "^\244[\128-\143][\128-\191][\128-\191]",
}

local function character_at(bytes, index)
  for _, sequence in ipairs(SEQUENCES) do
    local character = bytes:match(sequence, index)
    if character then
      return character
    end
  end
end

local function repair_run(bytes)
  local characters = {}
  local index = 1
  while index <= #bytes do
    local character = character_at(bytes, index)
    table.insert(characters, character or REPLACEMENT)
    index = index + (character and #character or 1)
  end
  return table.concat(characters)
end

--- Puts U+FFFD for each byte that is part of no character.
function M.repair(bytes)
  return (bytes:gsub("[\128-\255]+", repair_run))
end

--- Drops a character at the end whose last bytes are yet to come.
function M.drop_unfinished(bytes)
  local ending = bytes:sub(-3)
  local unfinished = ending:match("[\194-\244]$")
    or ending:match("[\224-\244][\128-\191]$")
    or ending:match("[\240-\244][\128-\191][\128-\191]$")
  return unfinished and bytes:sub(1, -#unfinished - 1) or bytes
end

return M
