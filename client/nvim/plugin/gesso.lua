vim.api.nvim_create_user_command("GessoPreview", function(command)
  require("gesso").preview(command.fargs)
end, {
  nargs = "*",
  desc = "Preview this buffer as a terminal would show it",
  complete = function(typed)
    return require("gesso").complete(typed)
  end,
})

vim.api.nvim_create_user_command("GessoLog", function(command)
  require("gesso.log").command(command.args == "" and {} or command.fargs, command.bang)
end, {
  nargs = "*",
  bang = true,
  desc = "Show this buffer or a file as a log, or go back to the source",
  complete = "file",
})

vim.api.nvim_create_autocmd("BufReadCmd", {
  group = vim.api.nvim_create_augroup("gesso-sessions", {}),
  pattern = "gesso://*",
  callback = function(event)
    require("gesso.log").reopen(event.buf)
  end,
})
