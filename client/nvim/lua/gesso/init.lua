local diagnostics = require("gesso.diagnostics")
local paint = require("gesso.paint").paint
local rpc = require("gesso.rpc")

local M = {}

local CHOICES = {
  color = { "truecolor", "ansi256", "ansi16", "ansi8", "mono", "none" },
  background = { "dark", "light" },
  vision = { "protanopia", "deuteranopia", "tritanopia", "protanomaly", "deuteranomaly", "tritanomaly" },
  markup = { "ansi", "plain", "tags", "tim", "chalk", "fx", "fmtc", "ataman", "ataman-basic", "zsh", "tint", "markdown", "json" },
  theme = {},
}
local OTHER_FIELDS = { "columns", "rows", "unicode", "hyperlinks", "styledUnderline", "widthMode", "ambiguousWidth", "minContrast" }
local ALIASES = { profile = "color" }

-- By the buffer that is being previewed.
local previews = {}

local function markup_of(source, text)
  local ending = vim.api.nvim_buf_get_name(source):match("%.([%w-]+)$")
  for _, name in ipairs({ vim.bo[source].filetype, ending == "md" and "markdown" or ending }) do
    if vim.tbl_contains(CHOICES.markup, name) then
      return name
    end
  end
  return text:find("\27", 1, true) and "ansi" or "tags"
end

local function params_of(preview, text, markup)
  local params = { content = text, markup = markup }
  if markup == "markdown" then
    params = { content = { type = "markdown", content = text } }
  elseif markup == "json" then
    local document = vim.json.decode(text)
    local is_params = type(document) == "table" and document.content ~= nil and document.type == nil
    local is_array = type(document) == "table" and document[1] ~= nil
    params = is_params and document or { content = is_array and { type = "column", children = document } or document }
  end
  local profile = vim.tbl_extend("force", { columns = vim.api.nvim_win_get_width(preview.window) }, params.profile or {}, preview.settings)
  profile.markup, profile.theme = nil, nil
  return vim.tbl_extend("force", params, { format = "spans", profile = profile, theme = preview.settings.theme })
end

--- One request at a time: what is typed meanwhile goes in the next.
local function refresh(source)
  local preview = previews[source]
  if not preview or not vim.api.nvim_buf_is_loaded(source) then
    return
  end
  preview.stale = preview.busy
  if preview.busy then
    return
  end
  local text = table.concat(vim.api.nvim_buf_get_lines(source, 0, -1, false), "\n")
  local markup = preview.settings.markup or markup_of(source, text)
  local function finish(failure, result)
    preview.busy = false
    if previews[source] ~= preview or not vim.api.nvim_buf_is_loaded(source) then
      return
    end
    -- On a failure the last good picture stays.
    if result then
      paint(preview.buffer, preview.window, result)
    end
    local severity = vim.diagnostic.severity[failure and "ERROR" or "WARN"]
    diagnostics.show(source, markup ~= "json" and text or nil, failure and { failure } or result.diagnostics or {}, severity)
    if preview.stale then
      refresh(source)
    end
  end
  local ok, params = pcall(params_of, preview, text, markup)
  if not ok then
    return finish({ message = "not valid JSON: " .. tostring(params):gsub("^.-:%d+: ", "") })
  end
  preview.busy = true
  rpc.request("render", params, finish)
end

local function open(source)
  local origin = vim.api.nvim_get_current_win()
  vim.cmd("rightbelow vnew")
  local preview = { buffer = vim.api.nvim_get_current_buf(), window = vim.api.nvim_get_current_win(), settings = {} }
  vim.cmd("setlocal buftype=nofile bufhidden=wipe nobuflisted noswapfile nomodifiable filetype=gesso-preview")
  vim.cmd("setlocal nonumber norelativenumber nowrap nolist nospell signcolumn=no foldcolumn=0")
  vim.api.nvim_set_current_win(origin)
  previews[source] = preview

  local redraw = vim.schedule_wrap(function()
    refresh(source)
  end)
  vim.api.nvim_buf_attach(source, false, {
    on_reload = redraw,
    on_lines = function()
      redraw()
      return previews[source] ~= preview
    end,
  })
  local group = vim.api.nvim_create_augroup("gesso-" .. source, {})
  vim.api.nvim_create_autocmd({ "VimResized", "WinScrolled" }, { group = group, callback = redraw })
  vim.api.nvim_create_autocmd("BufWipeout", {
    group = group,
    buffer = preview.buffer,
    callback = function()
      previews[source] = nil
      vim.api.nvim_del_augroup_by_id(group)
      if vim.api.nvim_buf_is_loaded(source) then
        diagnostics.show(source, nil, {})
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

--- Opens the preview, or changes its settings. Each is KEY=VALUE, where KEY is markup, theme or a profile field.
function M.preview(settings)
  local source = source_buffer()
  local preview = previews[source] or open(source)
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
