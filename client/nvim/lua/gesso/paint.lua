-- Puts a result in the spans format into a buffer.
local M = {}

local namespace = vim.api.nvim_create_namespace("gesso")
-- Neovim never frees a highlight group and has room for 20,000, so the names are used again.
local MOST_GROUPS = 5000
local groups, count = {}, 0

local UNDERLINES = { curly = "undercurl", double = "underdouble", dotted = "underdotted", dashed = "underdashed" }
if vim.fn.has("nvim-0.8") == 0 then
  UNDERLINES = { curly = "undercurl", double = "underlineline", dotted = "underdot", dashed = "underdash" }
end

local function toward(from, to, share)
  return "#" .. from:sub(2):gsub("()(%x%x)", function(at, digits)
    local start = tonumber(digits, 16)
    return ("%02x"):format(math.floor(start + (tonumber(to:sub(at + 1, at + 2), 16) - start) * share + 0.5))
  end)
end

local function group_of(span, page)
  local fg, bg = span.fg or page.foreground, span.bg or page.background
  if span.reverse then
    fg, bg = bg, fg
  end
  fg = span.hidden and bg or span.dim and toward(fg, bg, 0.4) or fg
  local look = { fg = fg, bg = bg, sp = span.underlineColor, bold = span.bold, italic = span.italic, strikethrough = span.strikethrough }
  if span.underline then
    look[UNDERLINES[span.underline] or "underline"] = true
  end
  local key = table.concat(vim.tbl_map(tostring, { fg, bg, look.sp or 0, look.bold or 0, look.italic or 0, look.strikethrough or 0, span.underline or 0 }))
  if not groups[key] then
    count = count % MOST_GROUPS + 1
    groups = count == 1 and {} or groups
    groups[key] = "GessoSpan" .. count
    vim.api.nvim_set_hl(0, groups[key], look)
  end
  return groups[key]
end

function M.paint(buffer, window, result)
  local lines, marks = {}, {}
  for row, spans in ipairs(result.lines) do
    -- An extmark's columns are bytes.
    local texts, column = {}, 0
    for _, span in ipairs(spans) do
      table.insert(texts, span.text)
      table.insert(marks, { row - 1, column, { end_col = column + #span.text, hl_group = group_of(span, result) } })
      column = column + #span.text
    end
    lines[row] = table.concat(texts)
  end
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
  for _, mark in ipairs(marks) do
    vim.api.nvim_buf_set_extmark(buffer, namespace, mark[1], mark[2], mark[3])
  end
  local page = group_of({}, result)
  vim.wo[window].winhighlight = "Normal:" .. page .. ",EndOfBuffer:" .. page
end

return M
