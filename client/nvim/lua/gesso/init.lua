-- What other plugins may call. Each part is loaded on first use.
local M = {}

--- Opens the preview, or changes its settings. Each is KEY=VALUE, where KEY is markup, theme or a profile field.
function M.preview(settings)
  require("gesso.preview").open(settings)
end

--- The settings of the preview that begin with `typed`.
function M.complete(typed)
  return require("gesso.preview").complete(typed)
end

return M
