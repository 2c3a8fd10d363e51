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

--- Shows a buffer (0 or nil for the current one) as a log, in the window that shows it. Returns the log's buffer.
--- options.file: read this file instead. options.times: "full", "short" or "hidden". options.all: read all of a large log.
function M.log(buffer, options)
  return require("gesso.log").open(buffer, options)
end

return M
