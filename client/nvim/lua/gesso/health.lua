local M = {}

local PATIENCE_MS = 5000

local function call(method, params)
  local reply = { failure = { message = "the daemon does not answer" } }
  require("gesso.rpc").request(method, params, function(failure, result)
    reply = { failure = failure, result = result, has_come = true }
  end)
  vim.wait(PATIENCE_MS, function()
    return reply.has_come
  end, 10)
  return reply.failure, reply.result
end

function M.check()
  local health = vim.health or require("health")
  local function report(level, ...)
    (health[level] or health["report_" .. level])(...)
  end
  report("start", "gesso")
  local failure, info = call("server.info", vim.empty_dict())
  failure = failure or call("source.render", { text = "" })
  if failure then
    report("error", failure.message, { "Check that Node ^20.19 || >=22.12 is installed, and try: gesso status" })
  else
    report("ok", "the daemon answers, and is version " .. info.version)
  end
  if vim.o.termguicolors then
    report("ok", "'termguicolors' is on")
  else
    report("warn", "'termguicolors' is off, so colours are the nearest of 256", { "set termguicolors" })
  end
  if vim.fn.executable("gesso") == 1 then
    report("ok", "gesso is on the PATH, for the language server")
  else
    report("warn", "gesso is not on the PATH", { "The language server needs it: gesso lsp" })
  end
end

return M
