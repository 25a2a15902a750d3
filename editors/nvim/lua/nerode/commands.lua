--- `:Nerode` and its completion.
local server = require("nerode.server")

local M = {}

---@class nerode.Subcommand
---@field run fun(argument: string, bang: boolean)
---@field complete? fun(lead: string, position: integer): string[]

---@param action fun(target: nerode.Target, argument: string, bang: boolean)
---@return fun(argument: string, bang: boolean)
local function at_cursor(action)
  return function(argument, bang)
    local target = server.target()
    if target then
      action(target, argument, bang)
    end
  end
end

---@param command string
---@return nerode.Subcommand
local function rewrite(command)
  return {
    run = at_cursor(function(target)
      server.request(target, "workspace/executeCommand", { command = command, arguments = { target } })
    end),
  }
end

---@param candidates string[]
---@param lead string
---@return string[]
local function starting_with(candidates, lead)
  return vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, candidates)
end

---@type table<string, nerode.Subcommand>
local subcommands = {
  determinize = rewrite("nerode.determinize"),
  minimize = rewrite("nerode.minimize"),
  run = {
    run = at_cursor(function(target, word)
      require("nerode.run").open(vim.tbl_extend("force", target, { word = word }))
    end),
  },
  explain = {
    run = at_cursor(function(target, method)
      require("nerode.explain").open(target, method ~= "" and method or nil)
    end),
  },
  preview = {
    run = at_cursor(function(target, view)
      require("nerode.preview").open(target, view ~= "" and view or nil)
    end),
    complete = function(lead)
      return starting_with(require("nerode.preview").views, lead)
    end,
  },
  export = {
    run = at_cursor(function(target, argument, bang)
      local format, path = argument:match("^(%S*)%s*(.*)$")
      require("nerode.files").export(target, format, path, bang)
    end),
    complete = function(lead, position)
      if position > 1 then
        return vim.fn.getcompletion(lead, "file")
      end
      return starting_with(require("nerode.files").formats(), lead)
    end,
  },
  import = {
    run = function(path)
      require("nerode.files").import(path)
    end,
    complete = function(lead)
      return vim.fn.getcompletion(lead, "file")
    end,
  },
}

---@return string[]
local function names()
  local sorted = vim.tbl_keys(subcommands)
  table.sort(sorted)
  return sorted
end

---@param arguments string
---@param bang boolean
function M.run(arguments, bang)
  local name, rest = vim.trim(arguments):match("^(%S*)%s*(.*)$")
  if not subcommands[name] then
    return server.notify(("there is no `%s`; try %s"):format(name, table.concat(names(), ", ")))
  end
  subcommands[name].run(rest, bang)
end

---@param lead string the word being typed
---@param line string the command line up to the cursor
---@return string[]
function M.complete(lead, line)
  local words = vim.split(line:match("Ner%S*%s+(.*)$") or "", "%s+")
  if #words == 1 then
    return starting_with(names(), lead)
  end
  local subcommand = subcommands[words[1]]
  return subcommand and subcommand.complete and subcommand.complete(lead, #words - 1) or {}
end

return M
