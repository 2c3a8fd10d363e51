-- Colours a log's lines in the editor's own colours, as they are drawn.
local highlights = require("gesso.highlights")
local palette = require("gesso.palette")

local M = {}

local ANSI = {}
for index, name in ipairs({ "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white" }) do
  ANSI[name] = index - 1
  ANSI["bright" .. name:gsub("^.", string.upper)] = index + 7
end

-- A role takes its group's colour, or one of the 16 if the group has none.
local ROLES = {
  error = { group = "DiagnosticError", index = ANSI.red },
  warning = { group = "DiagnosticWarn", index = ANSI.yellow },
  success = { group = "DiagnosticOk", index = ANSI.green },
  info = { group = "DiagnosticInfo", index = ANSI.cyan },
  primary = { group = "Function", index = ANSI.blue },
  muted = { group = "Comment", index = ANSI.brightBlack },
}

-- By 'background': colours that a program meant for a terminal of the other kind.
local UNREADABLE = { dark = { black = true }, light = { white = true, brightWhite = true } }

local FIELDS = {
  "fg", "fgName", "fgIndex", "bg", "bgName", "bgIndex", "underline", "underlineColor",
  "bold", "dim", "italic", "reverse", "hidden", "strikethrough",
}

--- A span's style as a string, such as "fg=#cd0000,fgName=red,". It is empty for plain text.
local function style_of(span)
  local style = ""
  for _, field in ipairs(FIELDS) do
    if span[field] then
      style = style .. field .. "=" .. tostring(span[field]) .. ","
    end
  end
  return style
end

local function span_of(style)
  local span = {}
  for field, value in style:gmatch("(%a+)=([^,]*)") do
    span[field] = value == "true" or tonumber(value) or value
  end
  return span
end

--- A line's text, and its marks: "FROM TO STYLE;" for each styled span, in bytes.
--- Lua keeps equal strings once, so the marks of a million lines take little room.
function M.flatten(spans)
  local texts = {}
  local marks = {}
  local column = 0
  for index, span in ipairs(spans) do
    local style = style_of(span)
    if style ~= "" then
      table.insert(marks, ("%d %d %s;"):format(column, column + #span.text, style))
    end
    texts[index] = span.text
    column = column + #span.text
  end
  return table.concat(texts), table.concat(marks)
end

local function terminal_color(index)
  local own = vim.g["terminal_color_" .. index]
  local rgb = type(own) == "string" and vim.api.nvim_get_color_by_name(own) or -1
  if rgb >= 0 then
    return ("#%06x"):format(rgb)
  end
  return palette.current() and palette.current().colors[index + 1]
end

--- A colour as #rrggbb and as a cterm index.
local function resolve(name, hex, index)
  if ANSI[name] then
    return terminal_color(ANSI[name]) or hex, ANSI[name]
  end
  local role = ROLES[name]
  if role then
    local rgb, cterm = highlights.color_of(role.group, "foreground")
    return rgb or terminal_color(role.index) or hex, cterm or role.index
  end
  return hex, index
end

local function attributes_of(style)
  local span = span_of(style)
  local attributes = highlights.attributes(span)
  attributes.reverse = span.reverse
  if span.bg or not UNREADABLE[vim.o.background][span.fgName] then
    attributes.fg, attributes.ctermfg = resolve(span.fgName, span.fg, span.fgIndex)
  end
  attributes.bg, attributes.ctermbg = resolve(span.bgName, span.bg, span.bgIndex)
  local behind = attributes.bg or highlights.color_of("Normal", "background")
  if span.hidden and behind then
    attributes.fg = behind
    attributes.ctermfg = attributes.ctermbg
  elseif span.dim and not attributes.fg then
    attributes.fg, attributes.ctermfg = resolve("muted")
  elseif span.dim and behind then
    attributes.fg = highlights.dimmed(attributes.fg, behind)
  end
  return attributes
end

--- For a decoration provider: colours one line, which counts from 0.
function M.draw(buffer, namespace, line, marks)
  for from, to, style in marks:gmatch("(%d+) (%d+) ([^;]*);") do
    vim.api.nvim_buf_set_extmark(buffer, namespace, line, tonumber(from), {
      end_col = tonumber(to),
      hl_group = highlights.group(style, attributes_of),
      ephemeral = true,
    })
  end
end

return M
