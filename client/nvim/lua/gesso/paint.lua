-- Puts a result in the spans format into the preview's buffer.
local highlights = require("gesso.highlights")

local M = {}

local namespace = vim.api.nvim_create_namespace("gesso")

local function attributes_of(span, page)
  local attributes = highlights.attributes(span)
  attributes.reverse = span.reverse
  attributes.fg = span.fg or page.foreground
  attributes.bg = span.bg or page.background
  attributes.ctermfg = span.fgIndex
  attributes.ctermbg = span.bgIndex
  local behind = attributes.bg or highlights.color_of("Normal", "background") or page.drawn_for.background
  if span.hidden then
    attributes.fg = behind
  elseif span.dim then
    attributes.fg = highlights.dimmed(attributes.fg or page.drawn_for.foreground, behind)
  end
  return attributes
end

local function group_of(span, page)
  local attributes = attributes_of(span, page)
  return highlights.group(vim.inspect(attributes), function()
    return attributes
  end)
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
      vim.api.nvim_buf_set_extmark(buffer, namespace, row - 1, column, { end_col = column + #span.text, hl_group = group_of(span, preview.page) })
      column = column + #span.text
    end
    preview.painted[row] = true
  end
end

--- With `has_own_page`, the result's page colours fill the window. Otherwise the editor's do.
function M.show(preview, result, has_own_page)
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
  preview.page = { drawn_for = result }
  local overrides = ""
  if has_own_page then
    preview.page.foreground = result.foreground
    preview.page.background = result.background
    local group = group_of({}, preview.page)
    overrides = ("Normal:%s,NormalNC:%s,EndOfBuffer:%s"):format(group, group, group)
  end
  vim.api.nvim_win_call(preview.window, function()
    vim.cmd("setlocal winhighlight=" .. overrides)
  end)
  M.reveal(preview)
end

return M
