vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.softtabstop = -1
vim.opt_local.iskeyword:append("'")
-- A statement is one line, so only comments may be wrapped.
vim.opt_local.formatoptions:remove("t")
vim.b.undo_ftplugin = "setlocal commentstring< comments< expandtab< shiftwidth< softtabstop< iskeyword< formatoptions<"

local server = require("nerode.server")
if not server.is_installed() then
  vim.notify_once(server.how_to_install, vim.log.levels.WARN)
end
