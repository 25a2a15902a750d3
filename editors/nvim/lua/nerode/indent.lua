local M = {}

---@param line integer
---@return integer columns
function M.of(line)
  local previous = vim.fn.prevnonblank(line - 1)
  if previous == 0 then
    return 0
  end
  local code = (" " .. vim.fn.getline(previous)):gsub("%s#.*", ""):gsub("%s//.*", "")
  local opens = code:match("{%s*$") and 1 or 0
  local closes = vim.fn.getline(line):match("^%s*}") and 1 or 0
  return math.max(0, vim.fn.indent(previous) + (opens - closes) * vim.fn.shiftwidth())
end

return M
