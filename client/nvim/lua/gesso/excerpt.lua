-- Renders the preview's text, or only its end if it is a large log.
local rpc = require("gesso.rpc")

local M = {}

local LARGE_BYTES = 4 * 1024 * 1024
local END_BYTES = 512 * 1024
local HEAD_BYTES = 16 * 1024
local NOTICE = "Only the end is shown. Run :GessoLog to see it all."

local function render_end(params, head, callback)
  local text = params.text
  local cut = text:find("\n", #text - END_BYTES, true) or #text - END_BYTES
  local _, skipped = text:sub(1, cut):gsub("\n", "")
  local of_end = vim.tbl_extend("force", params, { text = text:sub(cut + 1), part = { head = head } })
  rpc.request("source.render", of_end, function(failure, result)
    if result and result.lines then
      result.sourceLines = vim.tbl_map(function(line)
        return skipped + line
      end, result.sourceLines)
      table.insert(result.lines, 1, { { text = NOTICE, italic = true } })
      table.insert(result.sourceLines, 1, skipped - 1)
    end
    callback(failure, result)
  end)
end

--- Calls `callback(error, result)`, as source.render would.
function M.render(params, callback)
  if #params.text <= LARGE_BYTES then
    return rpc.request("source.render", params, callback)
  end
  local head = params.text:sub(1, HEAD_BYTES)
  rpc.request("source.check", { text = head, filename = params.filename, kind = params.kind }, function(_, checked)
    if checked and checked.kind == "terminal" then
      render_end(params, head, callback)
    else
      rpc.request("source.render", params, callback)
    end
  end)
end

return M
