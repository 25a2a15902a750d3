(comment) @comment

(keyword) @keyword

(property) @attribute

(code) @label

(name) @type

(function) @function.builtin

(state) @variable

(variable) @variable.parameter

(symbol) @string

(text) @string.documentation

(path) @string.special.path

[
  (class)
  (pattern)
] @string.regexp

[
  (epsilon)
  (any)
  (empty_set)
] @constant.builtin

; The first is Helix's name, and the second Neovim's.
[
  (number)
  (exponent)
] @constant.numeric @number

[
  (arrow_part)
  (mark)
  (operator)
  (relation)
  "="
  "+"
] @operator

[
  (bar)
  (table_rule)
  "δ"
] @punctuation.special

[
  "{"
  "}"
] @punctuation.bracket

; The parentheses and commas of `(p,q)` are part of a state's name.
(group
  [
    "("
    ")"
  ] @punctuation.bracket)

(call
  [
    "("
    ")"
  ] @punctuation.bracket)
