-- Works on the open translation as a user would, and writes what Neovim shows to seen.json.

local seen = { version = vim.version().minor }
local translation = vim.api.nvim_get_current_buf()

local function wait(what, condition)
  assert(vim.wait(120000, condition, 20), "timed out waiting for " .. what)
end

local function warnings(buffer)
  local found = {}
  for _, one in ipairs(vim.diagnostic.get(buffer, { severity = vim.diagnostic.severity.WARN })) do
    local line = vim.api.nvim_buf_get_lines(buffer, one.lnum, one.lnum + 1, true)[1]
    table.insert(found, { code = one.code, from = line:sub(one.col + 1), marked = line:sub(one.col + 1, one.end_col) })
  end
  return found
end

local function go_to(words)
  assert(vim.fn.search(words, "cw") > 0, "not found: " .. words)
end

local function hover(words)
  go_to(words)
  vim.lsp.buf.hover()
  local float
  wait("a hover", function()
    float = vim.tbl_filter(function(window)
      return vim.api.nvim_win_get_config(window).relative ~= ""
    end, vim.api.nvim_list_wins())[1]
    return float ~= nil
  end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(float), 0, -1, true)
  vim.api.nvim_win_close(float, true)
  return table.concat(lines, "\n")
end

local function act(words, title)
  local chosen = false
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if not chosen and options.format_item(item):find(title, 1, true) then
        chosen = true
        choose(item)
      end
    end
  end
  go_to(words)
  vim.lsp.buf.code_action()
  wait(title, function() return chosen end)
end

local function work()
  wait("diagnostics", function() return #warnings(translation) > 0 end)
  seen.opened = warnings(translation)
  seen.hover = hover("212")

  go_to("Les enfants")
  vim.lsp.buf.definition()
  wait("the jump", function() return vim.api.nvim_get_current_buf() ~= translation end)
  seen.jumped = { vim.fn.expand("%:t"), vim.api.nvim_get_current_line():sub(vim.fn.col(".")) }
  seen.hover_in_source = hover("1874")
  wait("diagnostics in the source", function() return #warnings(0) > 0 end)
  seen.in_source = warnings(0)
  vim.api.nvim_set_current_buf(translation)

  go_to("Les chiens")
  vim.cmd("normal! i" .. vim.env.SUPPLIED .. " ")
  wait("the omission to go", function() return #warnings(translation) == 1 end)
  seen.typed = warnings(translation)
  act("Notre salon", "Dismiss this")
  wait("the addition to go", function() return #warnings(translation) == 0 end)

  vim.cmd("EnfaceSource other.md")
  seen.hover_of_other = hover("212")
end

local ok, failure = pcall(work)
seen.failure = not ok and failure or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
