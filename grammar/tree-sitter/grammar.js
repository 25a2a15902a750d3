// The .auto language, for highlighting, folding and indenting. It accepts more than Nerode does,
// and leaves expressions flat: only their brackets nest.

// The insides of character classes, as in grammar/src/chars.rs.
const SPACE = String.raw`[\s&&[^\r\n]]\p{Zs}\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff`;
const RUN = String.raw`\p{L}\p{N}\p{M}_'’‘′´＇″‴`;
const DASH = String.raw`\-\u2010-\u2015−﹣－─`;
const RIGHT = String.raw`→⟶➔➙➜➝➞➡⇒⟹⇨⭢↦🡒🡢🡪🡺\uf0e0\uf0e8\uf0ae`;
const LEFT = String.raw`←⟵⇐⟸⭠🡐🡨\uf0df\uf0e7\uf0ac`;
const TWO_WAY = String.raw`↔⟷⇔⟺⇄⇆\uf0f3\uf0ab`;
const STAR = "*∗⋆＊﹡⁎★✱";
const BAR = "|∣│｜";
const EPSILON = "εϵɛ𝜀𝜖𝛆𝜺λ𝜆";
const SIGMA = "Σ∑𝛴";
const EMPTY_SET = "∅Ø⌀";
const EXPONENT = "⁰¹²³⁴-⁹";
const NAME = `[${RUN}]&&[^${EPSILON}${SIGMA}${EMPTY_SET}${EXPONENT}ˆ]`;

const regex = (parts, ...values) => new RustRegex(String.raw(parts, ...values));
const LETTERS = regex`[[\p{L}\p{N}\p{M}]&&[^\p{Lu}]&&${NAME}]+`;

const list = (item) => repeat1(choice(item, ","));
const braced = (items) => seq("{", optional(items), "}");
const lines = ($, statement) => repeat(seq(optional(statement), $._newline));
const listAfter = ($, keyword, item) =>
  seq(
    alias(keyword, $.keyword),
    optional(":"),
    optional(choice(list(item), braced(list(item)), alias("∅", $.empty_set))),
  );
const cells = ($, content) => seq($._bar, repeat(seq(optional(content), $._bar)));
// Keywords are not reserved: only what follows tells `final -a-> q` from `final q`.
const firstWord = ($) => choice($._run, $._claim, $._kind, $._alphabet, $._role, $._allow, $._assert);

module.exports = grammar({
  name: "auto",

  extras: ($) => [regex`[${SPACE}]`, $.comment],

  rules: {
    file: ($) => seq(lines($, $._top_statement), optional($._top_statement)),

    _top_statement: ($) => choice($.block, $._statement),
    _statement: ($) =>
      choice(
        $.alphabet,
        $.states,
        $.allow,
        $.transition,
        $.table_header,
        $.table_rule,
        $.table_row,
        $.definition,
        $.assertion,
      ),

    block: ($) => seq($.header, $._newline, lines($, $._statement), "}"),
    header: ($) =>
      seq(repeat(alias($._claim, $.keyword)), alias($._kind, $.keyword), field("name", alias($._run, $.name)), "{"),

    alphabet: ($) => listAfter($, $._alphabet, $._label),
    states: ($) => listAfter($, $._role, $.state),
    allow: ($) => listAfter($, $._allow, $.code),

    transition: ($) =>
      seq(
        field("source", choice(alias(firstWord($), $.state), alias($._other_state, $.state))),
        repeat1(seq($.arrow, choice(list($.state), braced(list($.state))))),
      ),
    arrow: ($) => seq(alias($._dashes, $.arrow_part), list($._label), alias($._arrowhead, $.arrow_part)),
    _label: ($) =>
      choice(alias(choice($._run, $._quoted), $.symbol), $.epsilon, $.any, alias("_", $.any), $.class, $.group),

    state: ($) => choice($._run, $._quoted, $._compound),
    _other_state: ($) => choice($._quoted, $._compound),
    _compound: ($) => choice(seq("[", optional($._members), "]"), seq("(", optional($._members), ")")),
    _members: ($) => list(choice($._run, $._quoted, $._compound)),

    table_header: ($) => seq($._bar, optional("δ"), cells($, list($._label))),
    table_row: ($) => seq($._bar, repeat($.mark), $.state, cells($, $._targets)),
    _targets: ($) =>
      choice(alias(choice($._dashes, $._empty_sign), $.empty_set), repeat1(choice($.state, ",", "+", "{", "}"))),
    _bar: ($) => alias($._bar_sign, $.bar),

    definition: ($) => seq(field("name", alias(firstWord($), $.name)), "=", $.expression),

    assertion: ($) =>
      seq(
        alias($._assert, $.keyword),
        $.expression,
        choice(
          seq($.relation, $.expression),
          seq(alias($._accepts, $.keyword), list($._piece)),
          seq(alias($._is, $.keyword), list($.property)),
          seq(alias($._has, $.keyword), optional(alias($._bound, $.keyword)), $.number, alias($._states_noun, $.keyword)),
        ),
      ),
    _piece: ($) => choice(alias(choice($._run, $._quoted), $.symbol), $.epsilon),

    expression: ($) =>
      repeat1(
        choice(
          alias(choice($._letters, $._quoted), $.symbol),
          alias(choice($._empty_sign, "empty"), $.empty_set),
          $.epsilon,
          $.any,
          // `_` goes on a run, so the letters after it never spell `eps`.
          seq(alias("_", $.any), optional(alias(token.immediate(LETTERS), $.symbol))),
          $.class,
          $.name,
          $.group,
          $.set,
          $.call,
          $.operator,
          $.exponent,
        ),
      ),
    group: ($) => seq("(", optional($.expression), ")"),
    set: ($) => seq("{", optional($.expression), repeat(seq(",", optional($.expression))), "}"),
    call: ($) => seq($.function, "(", optional($._argument), repeat(seq(",", optional($._argument))), ")"),
    _argument: ($) => choice($.expression, $.binding),
    binding: ($) => seq(alias(choice($._letters, $._quoted, $.name), $.symbol), "=", $.expression),

    // Of two tokens that match the same text, the earlier one wins.
    _claim: () => /complete|minimal|trim/i,
    _kind: () => /automaton|dfa|nfa/i,
    _alphabet: () => /alphabet/i,
    _role: () => /states|initial|final/i,
    _allow: () => /allow/i,
    _assert: () => /assert/i,
    _accepts: () => /accepts|rejects/i,
    _is: () => /is/i,
    _has: () => /has/i,
    _bound: () => /at +(most|least)/i,
    _states_noun: () => /states?/i,
    property: () => /not|deterministic|complete|minimal|trim|accessible|productive|empty|universal|finite|local/i,
    epsilon: () => regex`[${EPSILON}]|eps|epsilon|lambda|""|“”`,
    any: () => regex`[${SIGMA}]`,
    _empty_sign: () => regex`[${EMPTY_SET}]`,
    name: () => regex`[\p{Lu}&&${NAME}][${NAME}]*`,
    _letters: () => LETTERS,
    _run: () => regex`[${RUN}]+`,
    _quoted: () => regex`"([^"\\\r\n]|\\.)*"|[“”„‟＂]([^”“"＂\\\r\n]|\\.)*[”“"＂]|«([^»\\\r\n]|\\.)*»`,
    class: () => regex`\[([^\]\\\r\n]|\\.)*\]`,
    code: () => regex`[a-zA-Z][a-zA-Z0-9${DASH}]*`,
    function: () => regex`@[\p{L}0-9_]*`,
    number: () => /[0-9]+/,
    relation: () => regex`[=!<>]=|=\u0338|[≠⊆⊇≤≥⩽⩾]`,
    operator: () => regex`[+∪⋃${BAR}${DASH}\\∖&∩⋂.·⋅∙•~¬∼˜${STAR}?⁺]|[\^ˆ] *[+${STAR}]`,
    exponent: () => regex`[${EXPONENT}]+|[\^ˆ] *([0-9]+|\{[0-9, ]*\})`,
    mark: () => regex`[<${LEFT}${DASH}]*[>${RIGHT}]|<[${DASH}]+|[${LEFT}${TWO_WAY}${STAR}]`,
    _dashes: () => regex`[${DASH}]+`,
    _arrowhead: () => regex`[${DASH}]+>|[${DASH}]*[${RIGHT}]\ufe0f?`,
    _bar_sign: () => regex`[${BAR}]`,
    table_rule: () => regex`[${BAR}][ :]*[${DASH}][ :+${DASH}${BAR}]*[${BAR}]`,
    comment: () => /(#|\/\/)[^\r\n]*/,
    _newline: () => /\r\n?|\n/,
  },
});
