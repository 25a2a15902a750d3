//! The requests about one subject, and every feature on every half-typed line.

use expect_test::expect;
use nerode_analysis::Analysis;
use nerode_automata::{Budget, State};
use nerode_base::{Lang, Position, Reason, Result};
use nerode_formats::{Format, REGEX, Reader};
use nerode_workspace::{Loader, Workspace};
use proptest::prelude::*;

use crate::fixture::at_cursor;
use crate::*;

const FILE: &str = "# about A\nnfa A {\n  initial 0\n  final 1\n  0 -a,b-> 0\n  0 -ε-> 2 -a-> 1\n  9 -a-> 1\n}\nL = ab\nassert a* + L == A\nBroken = (\n";

fn at_line(line: u32) -> Target {
    Target { position: Some(Position { line, byte: 0 }), ..Target::default() }
}

fn about<T>(
    text: &str,
    target: &Target,
    ask: impl FnOnce(&Subject, &Budget) -> Result<T>,
) -> Result<T, String> {
    let (analysis, budget) = (Analysis::of_text(text), Budget::default());
    let answer =
        Subject::find(&analysis, target, &budget).and_then(|subject| ask(&subject, &budget));
    answer.map_err(|error| error.message.text(Lang::En).to_owned())
}

fn picture(text: &str, view: View, cursor: Option<Position>) -> Result<diagram::Picture, String> {
    about(text, &Target::default(), |subject, budget| {
        diagram::picture(subject, view, cursor, &[], Lang::En, budget)
    })
}

#[test]
fn a_position_finds_its_subject() {
    let name = |target: Target| {
        about(FILE, &target, |subject, _| Ok(subject.name.clone())).unwrap_or_else(|why| why)
    };
    assert_eq!([0, 4, 8, 9].map(at_line).map(name), ["A", "A", "L", "a* + L"]);
    assert_eq!(name(Target { is_right_side: true, ..at_line(9) }), "A");
    assert_eq!(name(Target { item: Some("L".into()), ..at_line(4) }), "L");
    assert_eq!(name(at_line(11)), "`Broken` has an error, or names something that has");
    assert_eq!(name(Target::named("Z")), "no automaton or definition is named `Z`");
}

#[test]
fn a_picture_is_linked_to_its_source() {
    let written = picture(FILE, View::Written, Some(Position { line: 5, byte: 11 })).unwrap();
    expect![[r#"
        digraph {
          rankdir=LR; bgcolor=transparent; nodesep=0.35; ranksep=0.4;
          node [shape=circle, fontname=Helvetica, fontsize=13, margin=0.04, width=0.5];
          edge [fontname=Helvetica, fontsize=13, arrowsize=0.8];
          s0 [id=s0, class="state initial", label="0"];
          i0 [shape=point, style=invis, width=0];
          i0 -> s0 [id=i0, class=start];
          s1 [id=s1, class="state", label="2"];
          s2 [id=s2, class="state useless", label="9"];
          s3 [id=s3, class="state final", label="1", peripheries=2];
          s0 -> s0 [id=e0_0, class="transition", label="a, b"];
          s0 -> s1 [id=e0_1, class="transition", label="ε"];
          s1 -> s3 [id=e1_3, class="transition", label="a"];
          s2 -> s3 [id=e2_3, class="transition useless", label="a"];
        }
    "#]]
    .assert_eq(&written.dot);
    assert_eq!(written.cursor, Some(State(1)));
    assert_eq!(written.states[0].closure, [State(0), State(1)]);
    assert_eq!(written.states[2].home.map(|home| home.line), Some(6));

    let subsets = picture(FILE, View::Determinized, None).unwrap().states;
    assert_eq!(
        subsets.iter().map(|s| (&*s.name, s.home)).collect::<Vec<_>>(),
        [("[0,2]", None), ("[0,1,2]", None)]
    );
    assert_eq!(
        picture(FILE, View::Minimal, None).unwrap().summary,
        "DFA · 2 states · complete · minimal · trim"
    );
}

#[test]
fn a_picture_escapes_text_and_has_limits() {
    let dot = picture(r#""\\N&lt;\"" -a-> 1"#, View::Written, None).unwrap().dot;
    assert!(dot.contains(r#"label="\\N&amp;lt;\"""#), "{dot}");
    expect!["`L` is too large to draw: it has 201 states, and the limit is 200; export it as DOT instead"].assert_eq(&picture("L = a^200", View::Written, None).err().unwrap());
}

#[test]
fn a_run_gives_its_states_and_arrows() {
    let run = |word| {
        about(FILE, &at_line(2), |s, budget| run::run(s, View::Written, word, Lang::En, budget))
            .unwrap()
    };
    let steps = run("ba").steps.into_iter().map(|step| {
        let arrows = step.arrows.iter().map(|&(from, to)| diagram::edge_id(from, to));
        format!("{} by {}", step.names.join(","), arrows.collect::<Vec<_>>().join(","))
    });
    assert_eq!(
        steps.collect::<Vec<_>>(),
        ["0,2 by e0_1", "0,2 by e0_0,e0_1", "0,2,1 by e0_0,e0_1,e1_3"]
    );
    assert!(run("ba").is_accepted && !run("").is_accepted);
    assert_eq!(run("axa").message, "`axa` is rejected by `A`: `x` is not in its alphabet");
    assert_eq!(run("axa").steps.len(), 4);
}

#[test]
fn what_is_exported_can_be_imported_with_or_without_its_extension() {
    let export = |line, format| {
        about(FILE, &at_line(line), |s, budget| {
            convert::export(s, View::Written, format, &Default::default(), budget)
        })
        .unwrap()
        .0
    };
    let (workspace, budget) = (Workspace::new(()), Budget::default());
    let loader = Loader::new(&workspace, &budget);
    let import = |name: &str, text: String| {
        convert::import(&loader, loader.decode(name.as_ref(), text.into())?)
    };
    assert_eq!(export(8, &REGEX), "ab\n");
    let readable = Format::writable()
        .into_iter()
        .filter(|it| matches!(it.reader, Reader::Auto | Reader::Foreign(_)));
    for (format, extension) in
        readable.flat_map(|format| [(format, format.new_file_extension), (format, "txt")])
    {
        let (text, _) = import(&format!("m.{extension}"), export(2, format)).unwrap();
        let accepts = |word| {
            about(&text, &Target::default(), |s, b| run::run(s, View::Written, word, Lang::En, b))
        };
        assert_eq!(
            ["ba", "ab"].map(|word| accepts(word).unwrap().is_accepted),
            [true, false],
            "{text}"
        );
    }
    assert_eq!(import("x.pdf", "%PDF-1.4".into()).unwrap_err().reason, Reason::Invalid);
}

#[test]
fn a_counterexample_runs_on_the_side_that_accepts_it() {
    let (analysis, at) = at_cursor("assert $0a* == a* + b");
    let diagnostics = analysis.diagnostics(&Budget::default()).unwrap();
    let [command] = &commands::offered(&analysis, &(at..at), &diagnostics, Lang::En)[..] else {
        panic!()
    };
    assert_eq!(
        (&*command.title, command.target.is_right_side),
        ("Run the counterexample `b`", true)
    );
}

const PIECES: [&str; 44] = [
    "dfa A {",
    "}",
    "initial ",
    "final ",
    "alphabet ",
    "allow ",
    "assert ",
    "L = ",
    " accepts ",
    " is ",
    " has ",
    "not ",
    " == ",
    "0",
    "a",
    "é",
    "e\u{301}",
    "𝜀",
    "L",
    "A",
    " ",
    "\u{a0}",
    "\u{feff}",
    "\n",
    "\n",
    "-",
    "->",
    " -a-> ",
    "→",
    ",",
    "|",
    "(",
    ")",
    "[",
    "]",
    "{",
    "\"",
    "\\",
    "@",
    "@half(",
    "^2",
    "*",
    " #",
    "“",
];

proptest! {
    #[test]
    fn any_text_is_coloured_and_nothing_panics(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..12)) {
        let text = pieces.concat();
        let (analysis, budget, lang) = (Analysis::of_text(&text), Budget::new(2000, 1 << 24), Lang::Fr);
        let colours = highlighting::highlights(&analysis, 0..u32::MAX, &budget);
        let ends = |h: &highlighting::Highlight| h.place.range();
        prop_assert!(colours.windows(2).all(|pair| ends(&pair[0]).end <= ends(&pair[1]).start));
        prop_assert!(colours.iter().all(|highlight| !ends(highlight).is_empty()));
        for symbol in symbols::document_symbols(&analysis, lang, &budget) {
            let focus = symbol.focus.range();
            prop_assert!(symbol.extent.start <= focus.start && focus.end <= symbol.extent.end);
        }
        hints::hints(&analysis, 0..u32::MAX, hints::Wanted { closures: true, sizes: true, marks: true }, lang, &budget);
        lenses::on_automata(&analysis, lang, &budget);
        folding::folds(&analysis);
        for (line, parsed) in (0..).zip(analysis.lines().iter()) {
            for (byte, c) in parsed.text().char_indices().chain([(parsed.text().len(), ' ')]) {
                let at = Position { line, byte: byte as u32 };
                let is_space = c.is_whitespace() || c == '\u{feff}';
                prop_assert!(is_space || colours.iter().any(|highlight| ends(highlight).contains(&at)));
                hover::hover(&analysis, at, Style { lang, is_markdown: true }, &budget);
                completion::completions(&analysis, at, lang, &budget);
                signature::signature(&analysis, at, lang);
                navigation::references(&analysis, &[], at, &budget);
                selection::selection_ranges(&analysis, at);
                _ = rename::rename(&analysis, &[], at, "Z", &budget);
            }
        }
    }
}
