-- Loads the parser and its queries as Neovim does, and prints each example's highlights as JSON.
-- Usage: nvim -l captures.lua RUNTIME EXAMPLES

vim.opt.runtimepath:prepend(arg[1])

---@param lines string[]
---@return TSNode
local function open(lines)
  vim.cmd.enew({ bang = true })
  vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
  vim.bo.filetype = "auto"
  vim.treesitter.start()
  return assert(vim.treesitter.get_parser()):parse()[1]:root()
end

---@param name string
---@param root TSNode
---@return [integer, integer, integer, string][] captures line, start, end and name
local function captures(name, root)
  local query = assert(vim.treesitter.query.get("auto", name))
  local found = {}
  for id, node in query:iter_captures(root, 0) do
    local line, start, _, stop = node:range()
    table.insert(found, { line, start, stop, query.captures[id] })
  end
  return found
end

local function check(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual))
end

local block = open({ "dfa A {", "  initial p", "}", "L = A" })
check(captures("indents", block), {
  { 0, 0, 1, "indent.begin" },
  { 2, 0, 1, "indent.branch" },
  { 2, 0, 1, "indent.end" },
})
check(vim.tbl_map(vim.treesitter.foldexpr, { 1, 2, 3, 4 }), { ">1", "1", "1", "0" })

local highlights = vim.tbl_map(function(example)
  local root = open(example.lines)
  local place = example.path .. ":" .. example.firstLine
  assert(not root:has_error(), place .. " has an error in its tree: " .. root:sexpr())
  return captures("highlights", root)
end, vim.json.decode(table.concat(vim.fn.readfile(arg[2]))))
io.stdout:write(vim.json.encode(highlights))
