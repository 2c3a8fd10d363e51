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

--- Colours the lines that are in view, and a windowful either side. A long log has more spans than Neovim can take at once.
function M.reveal(preview)
  local result, buffer = preview.result, preview.buffer
  if not result or not vim.api.nvim_win_is_valid(preview.window) then
    return
  end
  local top, height = vim.fn.line("w0", preview.window), vim.api.nvim_win_get_height(preview.window)
  for row = math.max(1, top - height), math.min(#result.lines, top + 2 * height) do
    -- An extmark's columns are bytes.
    local column = 0
    for _, span in ipairs(preview.painted[row] and {} or result.lines[row]) do
      vim.api.nvim_buf_set_extmark(buffer, namespace, row - 1, column, { end_col = column + #span.text, hl_group = group_of(span, result) })
      column = column + #span.text
    end
    preview.painted[row] = true
  end
end

function M.show(preview, result)
  local buffer, lines = preview.buffer, {}
  for row, spans in ipairs(result.lines) do
    local texts = {}
    for index, span in ipairs(spans) do
      texts[index] = span.text
    end
    lines[row] = table.concat(texts)
  end
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
  preview.result, preview.painted = result, {}
  M.reveal(preview)
  local page = group_of({}, result)
  vim.wo[preview.window].winhighlight = "Normal:" .. page .. ",EndOfBuffer:" .. page
end

return M
