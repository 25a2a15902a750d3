use expect_test::expect;
use nerode_automata::{Alphabet, Automaton, NfaBuilder, State, Symbol};

use super::{diagram, numbered};
use crate::draw::{Diagram, latex, mermaid, svg, tikz};

fn label(symbols: &[&str], epsilon: Option<Symbol>) -> String {
    let alphabet = Alphabet::new(symbols.iter().copied());
    let mut builder = NfaBuilder::with_states(2);
    for symbol in alphabet.symbols().chain(epsilon) {
        builder.add_transition(State(0), symbol, State(1));
    }
    let nfa = builder.build(alphabet.len());
    let [arrow] = &Diagram::of(&Automaton::numbered("A", alphabet, nfa)).arrows[..] else {
        panic!()
    };
    arrow.label.clone()
}

#[test]
fn parallel_transitions_share_a_label() {
    assert_eq!(label(&["a", "b", "c", "d"], Some(Symbol::EPSILON)), "a, b, c, d, ε");
    assert_eq!(label(&["0", "a", "b", "c", "d", "e", "g", "open"], None), "0, a–e, g, open");
    assert_eq!(label(&["a", "b", "bb", "c", "d", "e"], None), "a, b, bb, c, d, e");
    assert_eq!(
        label(&[",", " ", "\n", "\"", "ε"], Some(Symbol::EPSILON)),
        r#""\n", " ", "\"", ",", "ε", ε"#
    );
}

#[test]
fn svg_is_xml_that_shows_the_text_as_it_is() {
    let names = ["<b>&\"", "]]>", "a\u{0}", "\u{ffff}", "状😀"];
    let svg = svg(&diagram(&names, &[(0, "</text>", 1), (1, "é\n", 1)])).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let elements = |tag| document.descendants().filter(move |node| node.has_tag_name(tag));
    let texts = |tag| -> Vec<String> {
        let content = |node: roxmltree::Node| {
            node.descendants()
                .filter(|part| part.is_text())
                .filter_map(|part| part.text())
                .collect()
        };
        elements(tag).map(content).collect()
    };
    assert_eq!(texts("text"), ["<b>&\"", "]]>", r"a\u{0}", r"\u{ffff}", "状😀", "</text>", r"é\n"]);
    assert_eq!(texts("title")[0], "Finite automaton with 5 states and 2 arrows");
    assert_eq!([elements("circle").count(), elements("polygon").count()], [6, 3]);

    let root = document.root_element();
    let number =
        |node: roxmltree::Node, name| node.attribute(name).unwrap().parse::<f64>().unwrap();
    for circle in elements("circle") {
        for (centre, size) in [("cx", "width"), ("cy", "height")] {
            let (centre, radius) = (number(circle, centre), number(circle, "r"));
            assert!(radius < centre && centre + radius < number(root, size));
        }
    }
}

#[test]
fn a_search_ends_in_the_same_picture_each_time() {
    let diagram = numbered(5, (0..10).map(|bits| (bits / 2, bits % 5)));
    assert_eq!(svg(&diagram).unwrap(), svg(&diagram).unwrap());
}

#[test]
fn states_that_differ_look_different() {
    assert!(tikz(&diagram(&["q0", "q1"], &[])).unwrap().contains("{$q_{0}$}"));
    assert!(tikz(&diagram(&["q0", "q₀"], &[])).unwrap().contains("{$q0$}"));
}

fn example() -> Diagram {
    diagram(
        &["p", "q1", "5%"],
        &[(0, "b", 0), (0, "a", 1), (1, "ε", 0), (1, "a*", 2), (1, "\"#\"", 2)],
    )
}

#[test]
fn tikz_is_plain() {
    expect![[r#"
        % Preamble: \usepackage{tikz} \usetikzlibrary{automata}
        \begin{tikzpicture}[>=latex, auto, inner sep=3pt, initial text={}, semithick,
            every state/.style={inner sep=0pt, minimum size=1.05cm},
            every loop/.append style={distance=1cm}]
          \node[state, initial] (p) at (0, 0) {$p$};
          \node[state] (q1) at (2.5, 0) {$q_{1}$};
          \node[state, accepting] (s-2) at (6, 0) {$5\%$};
          \path[->] (p) edge[loop above] node {$b$} (p);
          \path[->] (p) edge[bend left=20] node {$a$} (q1);
          \path[->] (q1) edge[bend left=20] node {$\varepsilon$} (p);
          \path[->] (q1) edge node {$a^*, \mbox{\texttt{\char34}}\#\mbox{\texttt{\char34}}$} (s-2);
        \end{tikzpicture}
    "#]]
    .assert_eq(&tikz(&example()).unwrap());
}

#[test]
fn tikz_shrinks_to_the_page_while_it_stays_legible() {
    let chain = |count| tikz(&numbered(count, (1..count).map(|state| (state - 1, state)))).unwrap();
    assert!(chain(10).contains("scale=0.61,"));
    assert!(chain(60).contains("scale=0.45,"));
}

#[test]
fn tikz_is_not_asked_for_a_bend_that_it_cannot_compute() {
    let ends = (1..20).map(|state| (state - 1, state)).chain([(18, 0)]);
    let picture = tikz(&numbered(20, ends)).unwrap();
    assert!(picture.contains(r"\draw[->] (18) .. controls (") && !picture.contains("bend"));
}

#[test]
fn mermaid_has_no_markup_from_the_text() {
    expect![[r##"
        flowchart LR
          s0(("p"))
          start0[" "]:::start --> s0
          s1(("q1"))
          s2((("5#37;")))
          s0 -->|"b"| s0
          s0 -->|"a"| s1
          s1 -->|"ε"| s0
          s1 -->|"a#42;"| s2
          s1 -->|"#34;#35;#34;"| s2
          classDef start fill:none,stroke:none
    "##]]
    .assert_eq(&mermaid(&example()));
}

#[test]
fn latex_text() {
    for (text, expected) in [
        (r"a_b 50% {$#&}", r"a\_b 50\% \{\$\#\&\}"),
        (r"\input<~", r"\textbackslash{}input\textless{}\textasciitilde{}"),
        ("[a--b;", r"{[}a-{}-b\string;"),
        ("e\u{301}îçœ", r"\'{e}\^{\i}\c{c}\oe{}"),
        ("ε₁", r"\ensuremath{\varepsilon}\ensuremath{{}_{1}}"),
        ("中\n", r"\texttt{[U+4E2D]}\textbackslash{}n"),
    ] {
        assert_eq!(latex::text(text), expected);
    }
}

#[test]
fn latex_math() {
    for (text, expected) in [
        ("(ab + ε)*a", r"(\mathit{ab} + \varepsilon)^*a"),
        ("Σa, ∅*", r"\Sigma a, \emptyset^*"),
        ("a**²'", r"a^*{}^*{}^{2}{}'"),
        ("ξο", r"\xi o"),
        ("*, q₁₂", r"*, q_{12}"),
        ("é x_$", r"\textit{\'{e}}\ x\_\mbox{\$}"),
    ] {
        assert_eq!(latex::math(text), expected);
    }
}
