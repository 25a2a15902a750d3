local M = {}

--- Opens `text` in a new window beside the current one, and moves there.
---@param text string
---@param options { filetype?: string, scratch?: boolean, name?: string }
function M.beside(text, options)
  local buffer = vim.api.nvim_create_buf(not options.scratch, options.scratch == true)
  if options.name then
    vim.api.nvim_buf_set_name(buffer, options.name)
  end
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.split(text:gsub("\r?\n$", ""), "\r?\n"))
  vim.api.nvim_open_win(buffer, true, { vertical = true })
  if options.scratch then
    vim.bo[buffer].bufhidden = "wipe"
  end
  vim.bo[buffer].filetype = options.filetype or ""
end

return M
