if vim.g.loaded_nerode then
  return
end
vim.g.loaded_nerode = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("Nerode needs Neovim 0.11 or later", vim.log.levels.ERROR)
  return
end

vim.filetype.add({ extension = { auto = "auto" } })
vim.lsp.enable("nerode")

vim.api.nvim_create_user_command("Nerode", function(call)
  require("nerode.commands").run(call.args, call.bang)
end, {
  nargs = "+",
  bang = true,
  desc = "Minimize, determinize, run, explain, export, import or preview an automaton",
  complete = function(lead, line, column)
    return require("nerode.commands").complete(lead, line:sub(1, column))
  end,
})

-- Not in the server's `on_attach`, which a user's own would replace.
vim.api.nvim_create_autocmd("LspAttach", {
  group = vim.api.nvim_create_augroup("nerode", {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "nerode" then
      vim.b[event.buf].nerode_name = vim.api.nvim_buf_get_name(event.buf)
      require("nerode.decorations").attach(event.buf)
    end
  end,
})

-- The server knows a buffer by its name, and Neovim does not tell it of a new one.
vim.api.nvim_create_autocmd({ "BufFilePre", "BufWritePre" }, {
  group = "nerode",
  callback = function(event)
    local is_renamed = event.event == "BufFilePre" or vim.b[event.buf].nerode_name == ""
    for _, client in ipairs(is_renamed and vim.lsp.get_clients({ name = "nerode", bufnr = event.buf }) or {}) do
      vim.lsp.buf_detach_client(event.buf, client.id)
      vim.schedule(function()
        if vim.api.nvim_buf_is_loaded(event.buf) then
          vim.lsp.buf_attach_client(event.buf, client.id)
        end
      end)
    end
  end,
})
