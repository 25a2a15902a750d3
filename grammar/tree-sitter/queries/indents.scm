((block) @indent.begin
  (#set! indent.immediate 1))

(block
  "}" @indent.branch @indent.end)
