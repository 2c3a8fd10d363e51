vim.api.nvim_create_user_command("GessoPreview", function(command)
  require("gesso").preview(command.fargs)
end, {
  nargs = "*",
  desc = "Preview this buffer as a terminal would show it",
  complete = function(typed)
    return require("gesso").complete(typed)
  end,
})
