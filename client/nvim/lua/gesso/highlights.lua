-- Highlight groups for spans. They are made on first use, and forgotten when the editor's colours change.
local palette = require("gesso.palette")

local M = {}

-- Neovim never frees a highlight group and has room for 20,000, so the names are used again.
local MOST_GROUPS = 5000
local DIMMING = 0.4

local UNDERLINES = { curly = "undercurl", double = "underdouble", dotted = "underdotted", dashed = "underdashed" }
if vim.fn.has("nvim-0.8") == 0 then
  UNDERLINES = { curly = "undercurl", double = "underlineline", dotted = "underdot", dashed = "underdash" }
end

local groups = {}
local count = 0

--- The group for `key`. If there is none yet, `describe(key)` gives its attributes.
function M.group(key, describe)
  if not groups[key] then
    count = count % MOST_GROUPS + 1
    if count == 1 then
      groups = {}
    end
    groups[key] = "GessoSpan" .. count
    vim.api.nvim_set_hl(0, groups[key], describe(key))
  end
  return groups[key]
end

--- A span's attributes, other than its foreground and background.
function M.attributes(span)
  local attributes = { sp = span.underlineColor, bold = span.bold, italic = span.italic, strikethrough = span.strikethrough }
  if span.underline then
    attributes[UNDERLINES[span.underline] or "underline"] = true
  end
  return attributes
end

--- Neovim has no dim attribute, so a dim colour is moved toward its background. Both are #rrggbb.
function M.dimmed(color, background)
  local digits = color:sub(2):gsub("()(%x%x)", function(at, pair)
    local from = tonumber(pair, 16)
    local to = tonumber(background:sub(at + 1, at + 2), 16)
    return ("%02x"):format(math.floor(from + (to - from) * DIMMING + 0.5))
  end)
  return "#" .. digits
end

--- A colour of one of the editor's groups, as #rrggbb and as a cterm index. `side` is "foreground" or "background".
function M.color_of(group, side)
  if vim.fn.hlexists(group) == 0 then
    return nil
  end
  local rgb = vim.api.nvim_get_hl_by_name(group, true)[side]
  return rgb and ("#%06x"):format(rgb), vim.api.nvim_get_hl_by_name(group, false)[side]
end

local function forget()
  groups = {}
  vim.cmd("redraw!")
end

--- Call before asking for spans.
function M.prepare()
  palette.fetch(forget)
end

-- A colour scheme may set g:terminal_color_0 and the rest in an autocommand of its own, so this waits.
local on_change = vim.schedule_wrap(function()
  forget()
  M.prepare()
  vim.api.nvim_exec_autocmds("User", { pattern = "GessoColors", modeline = false })
end)
local events = vim.api.nvim_create_augroup("gesso-highlights", {})
vim.api.nvim_create_autocmd("ColorScheme", { group = events, callback = on_change })
vim.api.nvim_create_autocmd("OptionSet", { group = events, pattern = "background", callback = on_change })

return M
