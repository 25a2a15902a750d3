--- A function that runs `action` once it has not been called for `delay_ms`.
---@param delay_ms integer
---@param action fun()
---@return fun()
return function(delay_ms, action)
  local calls = 0
  return function()
    calls = calls + 1
    local this_call = calls
    vim.defer_fn(function()
      if this_call == calls then
        action()
      end
    end, delay_ms)
  end
end
