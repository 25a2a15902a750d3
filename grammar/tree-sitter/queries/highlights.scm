(comment) @comment

(keyword) @keyword

(property) @attribute

(code) @label

(name) @type

(function) @function.builtin

(state) @variable

(symbol) @string

(class) @string.regexp

[
  (epsilon)
  (any)
  (empty_set)
] @constant.builtin

[
  (number)
  (exponent)
] @number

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
