--- Writes a whole file or leaves the old one, so that a reader never sees half of it.
---@param path string
---@param text string
---@return string? failure
return function(path, text)
  path = vim.uv.fs_realpath(path) or path
  local temporary = ("%s.%d.tmp"):format(path, vim.uv.os_getpid())
  local file, failure = io.open(temporary, "wb")
  if not file then
    return failure
  end
  local old = vim.uv.fs_stat(path)
  if old then
    vim.uv.fs_chmod(temporary, old.mode)
  end
  local _, write_failure = file:write(text)
  local _, close_failure = file:close()
  failure = write_failure or close_failure or select(2, vim.uv.fs_rename(temporary, path))
  if failure then
    os.remove(temporary)
  end
  return failure
end
