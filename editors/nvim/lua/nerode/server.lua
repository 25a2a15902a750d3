--- Finds the server and asks it things. The requests are those of docs/protocol.md.
local M = {}

---@class nerode.Target
---@field textDocument { uri: string }
---@field position? lsp.Position
---@field item? string
---@field word? string

M.how_to_install = "Nerode: there is no `nerode` program on PATH. In Nerode's checkout, run "
  .. "`cargo install --locked --path server/cli`, or see :help nerode-install"

local START_TIMEOUT_MS = 10000
local CANCELLED, OVERTAKEN = -32800, -32801

--- The `nerode` on PATH, or else the one built in the checkout that this plugin is part of.
---@return string
function M.program()
  local this_file = debug.getinfo(1, "S").source:sub(2)
  local built = vim.fn.exepath(vim.fn.fnamemodify(this_file, ":p:h:h:h:h:h") .. "/target/release/nerode")
  return (vim.fn.executable("nerode") == 0 and built ~= "") and built or "nerode"
end

---@return boolean
function M.is_installed()
  local command = vim.lsp.config.nerode.cmd
  return type(command) ~= "table" or vim.fn.executable(command[1]) == 1
end

---@param message string
---@param level? integer
function M.notify(message, level)
  vim.notify("Nerode: " .. message, level or vim.log.levels.ERROR)
end

--- The client of `buffer` or, without one, any client. It is started if need be.
---@param buffer? integer
---@return vim.lsp.Client?
function M.client(buffer)
  if not M.is_installed() then
    vim.notify(M.how_to_install, vim.log.levels.ERROR)
    return nil
  end
  local function find()
    return vim.lsp.get_clients({ name = "nerode", bufnr = buffer })[1]
  end
  if not find() then
    vim.lsp.start(vim.lsp.config.nerode, { bufnr = buffer, attach = buffer ~= nil })
    vim.wait(START_TIMEOUT_MS, function()
      return find() ~= nil
    end)
  end
  if not find() then
    M.notify("the server did not start; see :checkhealth nerode")
  end
  return find()
end

--- What the cursor is on.
---@return nerode.Target?
function M.target()
  if vim.bo.filetype ~= "auto" then
    M.notify("this needs a .auto buffer")
    return nil
  elseif vim.api.nvim_buf_get_name(0) == "" then
    M.notify("give this buffer a name first, with :write NAME.auto")
    return nil
  end
  local client = M.client(vim.api.nvim_get_current_buf())
  return client and vim.lsp.util.make_position_params(0, client.offset_encoding) --[[@as nerode.Target]]
end

--- Sends `params` to the server of `target`'s buffer. An error is shown, unless `on_error` takes it.
---@param target nerode.Target?
---@param method string
---@param params table
---@param on_result? fun(result: any)
---@param on_error? fun(message: string, data: any)
function M.request(target, method, params, on_result, on_error)
  local buffer = target and vim.uri_to_bufnr(target.textDocument.uri)
  local client = M.client(buffer)
  if not client then
    return
  end
  client:request(method, params, function(failure, result)
    if not failure then
      return on_result and on_result(result)
    elseif failure.code ~= CANCELLED and failure.code ~= OVERTAKEN then
      if on_error then
        return on_error(failure.message, failure.data)
      end
      M.notify(failure.message)
    end
  end, buffer)
end

--- One of Nerode's own requests about `target`.
---@param target nerode.Target
---@param name string
---@param options table
---@param on_result fun(result: any)
---@param on_error? fun(message: string)
function M.ask(target, name, options, on_result, on_error)
  M.request(target, "nerode/" .. name, vim.tbl_extend("force", target, options), on_result, on_error)
end

return M
