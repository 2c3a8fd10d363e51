-- The split that shows a buffer as a terminal would, while it is typed.
local diagnostics = require("gesso.diagnostics")
local excerpt = require("gesso.excerpt")
local highlights = require("gesso.highlights")
local paint = require("gesso.paint")
local palette = require("gesso.palette")
local rpc = require("gesso.rpc")

local M = {}

local CHOICES = {
  color = { "truecolor", "ansi256", "ansi16", "ansi8", "mono", "none" },
  background = { "dark", "light" },
  vision = { "protanopia", "deuteranopia", "tritanopia", "protanomaly", "deuteranomaly", "tritanomaly" },
  markup = { "ansi", "plain", "tags", "tim", "chalk", "fx", "fmtc", "ataman", "ataman-basic", "zsh", "tint", "rich", "markdown", "json" },
  theme = {},
}
local OTHER_FIELDS = { "columns", "rows", "unicode", "hyperlinks", "styledUnderline", "widthMode", "ambiguousWidth", "minContrast" }
local ALIASES = { profile = "color" }

-- By the buffer that is being previewed.
local previews = {}

local function params_of(source, preview, text)
  local filetype, profile = vim.bo[source].filetype, vim.tbl_extend("force", preview.settings, {})
  local kind, filename = profile.markup, vim.api.nvim_buf_get_name(source)
  if not kind and vim.tbl_contains(CHOICES.markup, filetype) then
    kind = filetype
  end
  -- Whether JSON is a document, a theme or a form is the daemon's to tell.
  if kind == "json" then
    kind, filename = nil, filename:match("%.json$") and filename or "buffer.json"
  end
  profile.markup, profile.theme = nil, nil
  return {
    text = text,
    filename = filename,
    kind = kind,
    format = "spans",
    classes = true,
    width = preview.width,
    profile = next(profile) and profile or nil,
    theme = preview.settings.theme,
  }
end

local function top_by_share(window, preview)
  local function last_top(shown_in)
    local lines = vim.api.nvim_buf_line_count(vim.api.nvim_win_get_buf(shown_in))
    return math.max(0, lines - vim.api.nvim_win_get_height(shown_in))
  end
  local range = last_top(window)
  if range > 0 then
    local share = math.min(1, (vim.fn.line("w0", window) - 1) / range)
    return 1 + math.floor(share * last_top(preview.window) + 0.5)
  end
end

local function top_by_line(window, source_lines)
  local line = vim.fn.line("w0", window) - 1
  for row, source_line in ipairs(source_lines) do
    if source_line >= line then
      return row
    end
  end
  return #source_lines
end

--- Scrolls the preview to the source's top line, or in proportion if the daemon gave no source lines.
local function follow(source, preview)
  local window = vim.fn.bufwinid(source)
  if window == -1 or vim.api.nvim_get_current_win() == preview.window or not vim.api.nvim_win_is_valid(preview.window) then
    return
  end
  local source_lines = preview.result and preview.result.sourceLines
  local top = source_lines and top_by_line(window, source_lines) or top_by_share(window, preview)
  if top then
    vim.api.nvim_win_call(preview.window, function()
      vim.fn.winrestview({ topline = top, lnum = top })
    end)
  end
end

--- Whether a theme or a profile asks for a page other than the editor's.
local function has_own_page(preview, result)
  local usual = palette.current()
  return preview.settings.background ~= nil or (usual ~= nil and result.background ~= usual.background)
end

--- One request at a time: what is typed meanwhile goes in the next.
local function refresh(source)
  local preview = previews[source]
  if not preview or not vim.api.nvim_buf_is_loaded(source) or not vim.api.nvim_win_is_valid(preview.window) then
    return
  end
  preview.stale = preview.busy
  if preview.busy then
    return
  end
  local text = table.concat(vim.api.nvim_buf_get_lines(source, 0, -1, false), "\n")
  preview.busy, preview.width = true, vim.api.nvim_win_get_width(preview.window)
  highlights.prepare()
  -- In the session, so that a document's own profile still wins.
  rpc.request("session.update", { profile = { background = vim.o.background } }, function() end)
  excerpt.render(params_of(source, preview, text), function(failure, result)
    preview.busy = false
    if previews[source] ~= preview or not vim.api.nvim_buf_is_loaded(source) then
      return
    end
    -- With no picture, the last good one stays.
    if result and result.lines then
      paint.show(preview, result, has_own_page(preview, result))
      follow(source, preview)
      paint.reveal(preview)
    end
    diagnostics.show(source, text, failure and { failure } or result.problems)
    if preview.stale then
      refresh(source)
    end
  end)
end

local function on_view_change(source)
  local preview = previews[source]
  if not preview or not vim.api.nvim_win_is_valid(preview.window) then
    return
  end
  follow(source, preview)
  paint.reveal(preview)
  if vim.api.nvim_win_get_width(preview.window) ~= preview.width then
    refresh(source)
  end
end

local function open_split(source)
  local origin = vim.api.nvim_get_current_win()
  vim.cmd("rightbelow vnew")
  local preview = { buffer = vim.api.nvim_get_current_buf(), window = vim.api.nvim_get_current_win(), settings = {} }
  vim.cmd("setlocal buftype=nofile bufhidden=wipe nobuflisted noswapfile nomodifiable filetype=gesso-preview")
  vim.cmd("setlocal nonumber norelativenumber nowrap nolist nospell scrolloff=0 signcolumn=no foldcolumn=0")
  vim.api.nvim_set_current_win(origin)
  previews[source] = preview

  local redraw = vim.schedule_wrap(function()
    refresh(source)
  end)
  local is_attached = false
  local function attach()
    is_attached = is_attached or vim.api.nvim_buf_attach(source, false, {
      on_reload = redraw,
      on_lines = function()
        redraw()
        return previews[source] ~= preview
      end,
      on_detach = function()
        is_attached = false
      end,
    })
  end
  attach()
  local group = vim.api.nvim_create_augroup("gesso-" .. source, {})
  -- :edit ends the attachment.
  vim.api.nvim_create_autocmd("BufReadPost", {
    group = group,
    buffer = source,
    callback = function()
      attach()
      redraw()
    end,
  })
  vim.api.nvim_create_autocmd({ "VimResized", "WinScrolled", "CursorMoved" }, {
    group = group,
    callback = vim.schedule_wrap(function()
      on_view_change(source)
    end),
  })
  vim.api.nvim_create_autocmd("User", { group = group, pattern = "GessoColors", callback = redraw })
  vim.api.nvim_create_autocmd("BufWipeout", {
    group = group,
    buffer = preview.buffer,
    callback = function()
      previews[source] = nil
      vim.api.nvim_del_augroup_by_id(group)
      if vim.api.nvim_buf_is_loaded(source) then
        diagnostics.show(source, "", {})
      end
    end,
  })
  rpc.request("theme.list", vim.empty_dict(), function(_, result)
    CHOICES.theme = vim.tbl_map(function(theme)
      return theme.name
    end, result and result.themes or {})
  end)
  return preview
end

local function source_buffer()
  local current = vim.api.nvim_get_current_buf()
  for source, preview in pairs(previews) do
    if preview.buffer == current then
      return source
    end
  end
  return current
end

function M.open(settings)
  local source = source_buffer()
  local preview = previews[source] or open_split(source)
  for _, setting in ipairs(settings or {}) do
    local key, value = setting:match("^(%w+)=(.*)$")
    if not (CHOICES[key] or ALIASES[key] or vim.tbl_contains(OTHER_FIELDS, key)) then
      return vim.notify("GessoPreview: expected theme=, markup= or a profile field, got " .. setting, vim.log.levels.ERROR)
    end
    local switch = ({ ["true"] = true, ["false"] = false })[value]
    local parsed = switch == nil and (tonumber(value) or value) or switch
    if value == "" then
      parsed = nil
    end
    preview.settings[ALIASES[key] or key] = parsed
  end
  refresh(source)
end

function M.complete(typed)
  local matches = {}
  for key, values in pairs(CHOICES) do
    for _, value in ipairs(values) do
      if vim.startswith(key .. "=" .. value, typed) then
        table.insert(matches, key .. "=" .. value)
      end
    end
  end
  table.sort(matches)
  return matches
end

return M
