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
const EXPONENT = "⁰¹²³⁴-⁹ⁿⁱʲᵏᵐᵖ";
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
const KEYWORDS =
  "claim kind alphabet role place allow assert import exercise quote given answer require points feedback";
const firstWord = ($) => choice($._run, ...KEYWORDS.split(" ").map((keyword) => $[`_${keyword}`]));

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
        $.places,
        $.allow,
        $.transition,
        $.table_header,
        $.table_rule,
        $.table_row,
        $.definition,
        $.assertion,
        $.import,
        $.clause,
      ),

    block: ($) => seq($.header, $._newline, lines($, $._statement), "}"),
    header: ($) =>
      seq(
        choice(seq(repeat(alias($._claim, $.keyword)), alias($._kind, $.keyword)), alias($._exercise, $.keyword)),
        field("name", alias($._run, $.name)),
        "{",
      ),

    clause: ($) =>
      choice(
        seq(alias($._quote, $.keyword), alias($._quoted, $.text)),
        seq(alias($._given, $.keyword), list($.name)),
        seq(alias($._answer, $.keyword), $.expression),
        seq(alias($._require, $.keyword), list(choice($.property, alias($._form, $.property), $._state_count))),
        seq(alias($._points, $.keyword), $.number, optional(seq(/[.,]/, $.number))),
        seq(alias($._feedback, $.keyword), alias($._level, $.property)),
      ),
    _state_count: ($) => seq(optional(alias($._bound, $.keyword)), $.number, alias($._states_noun, $.keyword)),

    alphabet: ($) => listAfter($, $._alphabet, $._label),
    states: ($) => listAfter($, $._role, $.state),
    places: ($) => seq(alias($._place, $.keyword), optional(":"), repeat(seq($.state, $.coordinates, optional(",")))),
    coordinates: ($) => seq("(", alias($._decimal, $.number), ",", alias($._decimal, $.number), ")"),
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

    import: ($) =>
      seq(
        alias($._import, $.keyword),
        list(choice(alias($._run, $.name), alias($._as, $.keyword))),
        alias($._from, $.keyword),
        alias($._quoted, $.path),
      ),

    assertion: ($) =>
      seq(
        alias($._assert, $.keyword),
        $.expression,
        choice(
          seq($.relation, $.expression),
          seq(alias($._accepts, $.keyword), list($._piece)),
          seq(alias($._is, $.keyword), list($.property)),
          seq(alias($._is, $.keyword), alias($._likeness, $.property), $.expression),
          seq(alias($._has, $.keyword), $._state_count),
        ),
      ),
    _piece: ($) => choice(alias(choice($._run, $._quoted), $.symbol), $.epsilon),

    expression: ($) => repeat1(choice($._factor, $.operator, alias($._bar_sign, $.operator))),
    _factor: ($) =>
      choice(
        alias(choice($._letters, $._quoted), $.symbol),
        alias(choice($._empty_sign, "empty"), $.empty_set),
        $.epsilon,
        $.any,
        // `_` goes on a run, so the letters after it never spell `eps`.
        seq(alias("_", $.any), optional(alias(token.immediate(LETTERS), $.symbol))),
        $.class,
        $.pattern,
        $.name,
        $.group,
        $.set,
        $.call,
        $.exponent,
      ),
    group: ($) => seq("(", optional($.expression), ")"),
    // One token opens `{w : …}`, since nothing else tells its `w` from the symbol in `{w, x}`.
    set: ($) =>
      choice(
        seq(
          "{",
          optional($.expression),
          repeat(seq(",", optional($.expression))),
          optional(seq(":", $.condition)),
          "}",
        ),
        seq($._such_that, $.condition, "}"),
        seq($._within, repeat1(choice($._factor, $.operator)), choice(":", $._bar_sign), $.condition, "}"),
      ),
    condition: ($) => seq($._test, repeat(seq(choice(alias($._connective, $.keyword), ",", /[∧∨⇒⟹]/), $._test))),
    _test: ($) =>
      seq(
        repeat1($._term),
        optional(seq(choice(alias($._verb, $.keyword), /[∈∉]/), choice($.expression, alias($._naturals, $.number)))),
      ),
    _term: ($) =>
      choice(
        $.variable,
        $.number,
        alias($._sign, $.operator),
        alias($._condition_word, $.keyword),
        alias($._condition_property, $.property),
        seq(alias($._count, $.property), "(", $.variable, ",", $.expression, ")"),
        seq(alias($._count_of, $.operator), alias(choice($._one_letter, $._quoted), $.symbol)),
        seq(
          $._position,
          alias($._equality, $.operator),
          choice($._position, alias(choice($._one_letter, $._quoted), $.symbol)),
        ),
        seq("(", $.condition, ")"),
      ),
    call: ($) =>
      choice(
        seq($.function, "(", optional($._argument), repeat(seq(",", optional($._argument))), ")"),
        seq(alias($._on_states, $.function), "(", $.expression, repeat(seq(",", $.state)), ")"),
        seq(alias($._on_a_number, $.function), "(", $.expression, repeat(seq(",", $.number)), ")"),
      ),
    _argument: ($) => choice($.expression, $.binding),
    binding: ($) => seq(alias(choice($._letters, $._quoted, $.name), $.symbol), "=", $.expression),

    // Of two tokens that match the same text, the earlier one wins.
    _claim: () => /complete|minimal|trim/i,
    _kind: () => /automaton|dfa|nfa/i,
    _alphabet: () => /alphabet/i,
    _role: () => /states|initial|final/i,
    _place: () => /place/i,
    _allow: () => /allow/i,
    _assert: () => /assert/i,
    _import: () => /import/i,
    _exercise: () => /exercise/i,
    _quote: () => /ask|sealed/i,
    _given: () => /given/i,
    _answer: () => /answer/i,
    _require: () => /require/i,
    _points: () => /points/i,
    _feedback: () => /feedback/i,
    _form: () => /automaton|expression|identical|anything/i,
    _level: () => /words|hints|verdict|none/i,
    _as: () => /as/i,
    _from: () => /from/i,
    _likeness: () => /(not +)?(isomorphic|identical) +to/i,
    _such_that: () => regex`\{ *\p{Ll} *(:|[${BAR}] *[${BAR}])`,
    _within: () => regex`\{ *\p{Ll}( *∈| +in )`,
    _connective: () => /and|or|implies/,
    _verb: () => /(starts|ends) +with|contains|does +not +(contain|(start|end) +with)|(is +)?(not +)?in/,
    _condition_word: () => /not|is|are|mod/,
    _condition_property: () => /even|odd|prime|value|a +(multiple +of|palindrome|square)/,
    _count: () => /count/,
    _count_of: () => regex`[${BAR}]_`,
    _position: () => regex`\p{Ll}\[[${DASH}]?[0-9]+\]`,
    _equality: () => /==?|!=|≠/,
    _naturals: () => /ℕ[*⁺]?/,
    _sign: () => regex`[=!<>]=|[=<>≠≤≥≡≢+${DASH}${STAR}%^²¬${BAR}]`,
    variable: () => regex`\p{Ll}`,
    _one_letter: () => regex`[\p{L}\p{N}]`,
    _on_states: () => /@(from|to|between)/i,
    _on_a_number: () => /@(hamming|levenshtein)/i,
    _accepts: () => /accepts|rejects/i,
    _is: () => /is/i,
    _has: () => /has/i,
    _bound: () => /at +(most|least)/i,
    _states_noun: () => /states?/i,
    property: () =>
      /not|deterministic|complete|minimal|trim|accessible|productive|empty|universal|finite|local|unambiguous|epsilon_free|local_automaton|linear/i,
    epsilon: () => regex`[${EPSILON}]|eps|epsilon|lambda|""|“”`,
    any: () => regex`[${SIGMA}]`,
    _empty_sign: () => regex`[${EMPTY_SET}]`,
    name: () => regex`[\p{Lu}&&${NAME}][${NAME}]*`,
    _letters: () => LETTERS,
    _run: () => regex`[${RUN}]+`,
    _quoted: () => regex`"([^"\\\r\n]|\\.)*"|[“”„‟＂]([^”“"＂\\\r\n]|\\.)*[”“"＂]|«([^»\\\r\n]|\\.)*»`,
    class: () => regex`\[([^\]\\\r\n]|\\.)*\]`,
    pattern: () => regex`/(\\.|\[(\\.|[^\]\\\r\n])*\]|[^/\\\[\r\n])+/\p{L}*`,
    code: () => regex`[a-zA-Z][a-zA-Z0-9${DASH}]*`,
    function: () => regex`@[\p{L}0-9_]*`,
    number: () => /[0-9]+/,
    relation: () => regex`[=!<>]=|=\u0338|[≠⊆⊇≤≥⩽⩾]`,
    operator: () => regex`[+∪⋃${DASH}\\∖&∩⋂.·⋅∙•~¬∼˜${STAR}?⁺]|[\^ˆ] *[+${STAR}]`,
    exponent: () => regex`[${EXPONENT}]+|[\^ˆ] *([0-9]+|\p{Ll}|\{[^{}\r\n]*\}|\([^()\r\n]*\))`,
    mark: () => regex`[<${LEFT}${DASH}]*[>${RIGHT}]|<[${DASH}]+|[${LEFT}${TWO_WAY}${STAR}]`,
    _decimal: () => regex`[${DASH}]?[0-9.]+`,
    _dashes: () => regex`[${DASH}]+`,
    _arrowhead: () => regex`[${DASH}]+>|[${DASH}]*[${RIGHT}]\ufe0f?`,
    _bar_sign: () => regex`[${BAR}]`,
    table_rule: () => regex`[${BAR}][ :]*[${DASH}][ :+${DASH}${BAR}]*[${BAR}]`,
    comment: () => /(#|\/\/)[^\r\n]*/,
    _newline: () => /\r\n?|\n/,
  },
});
