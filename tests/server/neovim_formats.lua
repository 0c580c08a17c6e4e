-- Opens each file of the command line, and writes what Neovim underlines in it to seen.json.

local seen = {}
for _, name in ipairs(vim.fn.argv()) do
  vim.cmd("edit " .. name)
  if not vim.wait(120000, function() return #vim.diagnostic.get(0) > 0 end, 20) then
    break
  end
  local found = vim.diagnostic.get(0)[1]
  seen[name] = vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]:sub(found.col + 1, found.end_col)
end
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
