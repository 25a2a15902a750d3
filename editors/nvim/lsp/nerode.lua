---@param module string
---@return fun(command: lsp.Command)
local function handled_by(module)
  return function(command)
    local argument = command.arguments[1] --[[@as nerode.Target]]
    require(module).open(argument)
  end
end

local commands = {
  ["nerode.preview"] = handled_by("nerode.preview"),
  ["nerode.explain"] = handled_by("nerode.explain"),
  ["nerode.run"] = handled_by("nerode.run"),
}

---@type vim.lsp.Config
return {
  cmd = { require("nerode.server").program(), "lsp" },
  filetypes = { "auto" },
  root_markers = { ".git" },
  commands = commands,
  capabilities = { experimental = { nerode = { commands = vim.tbl_keys(commands) } } },
}
