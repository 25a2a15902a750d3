use expect_test::expect;

use super::DOT;
use crate::Labels;
use crate::tests::{Importer, automaton, written};

fn dot() -> Importer {
    Importer::of(&DOT)
}

fn graph(statements: &str) -> String {
    format!("digraph {{ {statements} }}")
}

/// One edge, from the initial `p` to the final `q`.
fn labelled(label: &str) -> String {
    graph(&format!("start -> p; p -> q [label={label}]; q [peripheries=2]"))
}

#[track_caller]
fn label_gives(reader: Importer, label: &str, expected: &str) {
    reader.gives(&labelled(label), &format!("initial p; final q; p -{expected}-> q"));
}

#[test]
fn ways_to_mark_the_initial_state() {
    for mark in [
        "x [shape=point]; x -> p",
        "x [style=invis]; x -> p [style=bold]",
        "x [shape=plaintext]; x -> p [label=\"start\"]",
        "x [shape=point]; x -> p [label=\"ε\"]",
        "x [label=\"\", shape=None]; x -> p [label=\" \"]",
        "\"\" -> p",
        "__start0 -> p",
        "node [shape=doublecircle]; x [style=invis]; x -> p",
        "INITIAL -> p",
        "x [shape=point]; p -> x [dir=back]",
        "p [style=\"state, initial\"]",
        "p [xlabel=start]",
    ] {
        let text = graph(&format!("p -> q [label=a]; q [shape=doublecircle]; {mark}"));
        dot().gives(&text, "initial p; final q; p -a-> q");
        dot().reports(&text, &[]);
    }
}

#[test]
fn ways_to_mark_a_final_state() {
    for mark in [
        "q [shape=DoubleCircle]",
        "q [shape=box, peripheries=\"2\"]",
        "q [shape=doubleoctagon]",
        "x [shape=point]; q -> x",
        "q -> final",
        "q [style=accepting]",
    ] {
        dot().gives(
            &graph(&format!("start -> p; p -> q [label=a]; {mark}")),
            "initial p; final q; p -a-> q",
        );
    }
}

#[test]
fn an_unmarked_drawing_opens_and_says_so() {
    let text = graph("p -> q [label=a]");
    dot().gives(&text, "p -a-> q");
    dot().reports(
        &text,
        &["1:1 Info DOT shows an initial state", "1:1 Info DOT shows a final state"],
    );
    for (sign, name) in
        [("p [style=bold]", "p"), ("p [root=true]", "p"), ("p [label=Start]", "Start")]
    {
        let text = graph(&format!("p -> q [label=a]; q [peripheries=2]; {sign}"));
        dot().gives(&text, &format!("initial {name}; final q; {name} -a-> q"));
        dot().reports(&text, &["no arrow shows the initial state"]);
    }
}

#[test]
fn a_state_may_be_called_start_or_final() {
    let text = graph("\"\" -> start; start -> final [label=a]; final [shape=doublecircle]");
    dot().gives(&text, "initial start; final \"final\"; start -a-> final");
}

#[test]
fn defaults_hold_in_their_subgraph_for_new_nodes_only() {
    let text = graph(
        "p; node [shape=doublecircle]; p q; node [shape=circle]
         subgraph s { node [peripheries=2]; edge [label=b]; r -> r } t
         edge [label=a]; subgraph s { u -> t } p -> q",
    );
    dot().gives(&text, "final r, u, q; p -a-> q; r -b-> r; u -b-> t");
}

#[test]
fn the_whole_grammar() {
    let text = "# 1 \"made.dot\"\n/* Two\n * lines */ STRICT DiGraph \"A\" + \"B\" { // a comment
        GRAPH [rankdir=LR]; size = \"8,5\"
        p:n:s -> { q; subgraph { r } } -> -1.5:e [color=red; label=\"a\\\n\" + \"b\"] [weight=2,]
        q, r -> <s> [label=<<i>c</i>>];; };";
    dot()
        .gives(text, r#"p -ab-> q; p -ab-> r; q -ab-> "-1.5"; q -c-> s; r -ab-> "-1.5"; r -c-> s"#);
    let imported = dot().open(text);
    assert_eq!(imported.automaton.name, "AB");
    assert_eq!(imported.comments[1..], ["Two", "lines"]);
}

#[test]
fn pasted_text() {
    let text = "digraph\u{a0}{\r\tstart→p\rp –> q′ [label=“a,\u{a0}e\u{301},”]\r}";
    dot().gives(text, "initial p; p -a,é-> \"q′\"");
    assert_eq!(dot().state_places(text), ["2:8", "3:6"]);
}

#[test]
fn what_is_not_seen_is_not_read() {
    let text = graph(
        "p -> q [label=a]; q -> p [style=invis]; title [shape=plaintext]
         spacer [style=invis]; spacer -> p [style=\"dashed,invis\"]",
    );
    dot().gives(&text, "p -a-> q");
}

#[test]
fn strict_graphs_merge_edges_as_graphviz_does() {
    let text = labelled("a").replace('}', "\np -> q [label=b] }");
    dot().gives(&text, "initial p; final q; p -a,b-> q");
    dot().gives(&format!("strict {text}"), "initial p; final q; p -b-> q");
    dot().reports(&format!("strict {text}"), &["2:6 Warning Graphviz merges this edge"]);
}

#[test]
fn a_state_is_named_by_its_label_when_that_tells_it_apart() {
    let text = graph(
        r#"a [label=<q<sub>0</sub>>]; b [label=""]; c [label=x]; d [label=x]; e [label="\N\n&amp; \\"]"#,
    );
    dot().gives(&text, r#"states q0, b, c, d, "e & \\""#);
}

#[test]
fn every_spelling_of_epsilon() {
    for label in [
        "ε",
        "ϵ",
        "ɛ",
        "λ",
        "eps",
        "Epsilon",
        "\"<eps>\"",
        "<<eps>>",
        "<&epsilon;>",
        "\"&#949;\"",
        "\"&lambda;\"",
        r#""\\e""#,
        r#""\lambda""#,
        r#""$\varepsilon$""#,
        "\"@0@\"",
        "\"'eps'\"",
    ] {
        label_gives(dot(), label, "ε");
        dot().reports(&labelled(label), &[]);
    }
    label_gives(dot(), "\"\"", "ε");
    dot().reports(&labelled("\"\""), &["Warning an edge with no label"]);
    label_gives(dot().epsilon("e"), "e", "ε");
}

#[test]
fn labels_are_lists() {
    for (label, expected) in [
        (r#""a, b""#, "a,b"),
        (r#""a\nb\l""#, "a,b"),
        ("<a<br/>b>", "a,b"),
        (r#""a | b""#, "a,b"),
        ("5c", "5c"),
        (r#""f(x,y), (, )""#, r#""(",")","f(x,y)""#),
        (r#"",""#, r#"",""#),
        (r#""a,,""#, r#"",",a"#),
        (r#""',', \"a|b\"""#, r#"",","a|b""#),
        (r#""[a-c], 0-1""#, "0,1,a,b,c"),
    ] {
        label_gives(dot(), label, expected);
    }
    label_gives(dot().labels(Labels::Symbols), r#""a,b""#, r#""a,b""#);
    dot()
        .labels(Labels::Words)
        .gives(&labelled("ab"), "initial p; final q; p -a-> p_1; p_1 -b-> q");
    dot().gives(
        &graph("p -> q [label=\"[^a]\"]; q -> q [label=Σ]; p -> p [label=b]"),
        "p -b-> p; p -b-> q; q -a,b-> q",
    );
}

#[test]
fn ambiguous_labels_are_named() {
    for (label, note) in [
        ("a/0", "transducer"),
        ("a+b", "expression"),
        ("a b", "holds a space"),
        ("a, b, ab", "the label `ab` is read as one symbol"),
        ("a, b, e", "`e` is read as a symbol"),
        ("0..9", "Info the label `0..9` is read as a range"),
    ] {
        dot().reports(&labelled(&format!("\"{label}\"")), &[note]);
    }
    dot().reports(&labelled("\"insert coin, d, e\""), &[]);
}

#[test]
fn broken_files_have_their_place() {
    dot().refuses(
        "digraph {\n p -> [label=a] }",
        "2:7 this is not valid DOT: expected a name or `{`, found `[`",
    );
    dot().refuses("digraph { p [label] }", "1:19 this is not valid DOT: expected `=`, found `]`");
    dot().refuses("digraph { p -> q", "found the end of the file");
    dot().refuses("p -> q", "expected `digraph`");
    dot().refuses(" \n", "this file is empty");
    dot().refuses("digraph { p ? q }", "1:13 this is not valid DOT: `?`");
    dot().refuses("digraph { p [label=\"a] }", "1:20 this `\"` is never closed");
    dot().refuses("digraph { /* p }", "1:11 this `/*` is never closed");
    dot().refuses("graph { p -- q }", "undirected");
    dot().refuses("digraph { p -- q }", "1:13 the edges of an undirected graph");
    dot().refuses("digraph { p }\ndigraph { q }", "2:1 another automaton");
}

#[test]
fn it_is_written_for_graphviz_and_for_people() {
    let original = automaton(
        r#"alphabet a, b, ",", z; initial node; final [0,1]; node -a,b,ε-> [0,1] -","-> node"#,
    );
    expect![[r#"
        digraph Main {
          rankdir=LR;
          alphabet="\",\", a, b, z";
          node [shape=circle];
          "node";
          "[0,1]" [shape=doublecircle];
          __start0 [shape=point, style=invis, label=""];
          __start0 -> "node";
          "node" -> "[0,1]" [label="a, b, ε"];
          "[0,1]" -> "node" [label="\",\""];
        }
    "#]]
    .assert_eq(&written(&DOT, &original).0);
}

#[test]
fn an_edge_is_what_graphviz_draws() {
    let edge = |statement: &str| graph(&format!("start -> p; q [peripheries=2]; {statement}"));
    for statement in [
        "q -> p [label=x, dir=both, arrowhead=none]",
        "p -> q [label=x, dir=both, arrowtail=none]",
        "p -> q [xlabel=x, headlabel=\"\"]",
        "p -> q [label=<<b>x</b><!-- <i>y</i> -->>]",
    ] {
        dot().gives(&edge(statement), "initial p; final q; p -x-> q");
    }
    dot().reports(
        &edge("p -> q [taillabel=x, headlabel=y]"),
        &["Warning this edge has several labels"],
    );
    let reopened = edge("subgraph s { p } -> subgraph s { q } [label=x]");
    dot().gives(&reopened, "initial p; final q; p -x-> p; p -x-> q; q -x-> p; q -x-> q");
}

#[test]
fn control_characters_in_a_symbol_read_back() {
    let source = r#"initial p; final q; p -"a\u{7f}","\u{9d}"-> q"#;
    let text = written(&DOT, &automaton(source)).0;
    assert_eq!(dot().read(&text).unwrap().automaton.alphabet, automaton(source).alphabet);
}

#[test]
fn another_way_to_write_a_list_gets_a_warning() {
    for label in ["\"{a,b}\"", "\"a;b\""] {
        dot().reports(&labelled(label), &["Warning the label"]);
    }
}

#[test]
fn the_name_is_empty_unless_the_file_gives_one() {
    assert_eq!(dot().open("digraph { Maintenance }").automaton.name, "");
    assert_eq!(dot().open("digraph Main { p }").automaton.name, "Main");
}

#[test]
fn ranges_ellipses_and_alternatives() {
    for (label, expected) in [
        ("'a'..'c'", "a,b,c"),
        ("'+'..',', '\\\\n'", r#""\n","+",",""#),
        ("[10-12]", "10,11,12"),
        ("9..11", "9,10,11"),
        ("[0x61-0x63]", "a,b,c"),
        ("[0x30-2][x]", "0,1,2,x"),
        ("a, b, ..., d", "a,b,c,d"),
        ("8,…,11", "8,9,10,11"),
        ("0 or 1", "0,1"),
        ("a, b, ou c", "a,b,c"),
    ] {
        let symbols = |text: &str| crate::tests::automaton(text).alphabet;
        let read = dot().open(&labelled(&format!("\"{label}\""))).automaton.alphabet;
        assert_eq!(read, symbols(&format!("p -{expected}-> q")), "{label}");
    }
    for (label, warning) in [
        ("0, 2, ..., 8", "dots included"),
        ("z..a", "dots included"),
        ("otherwise", "all the other symbols"),
        ("a,ε,B", "pushdown"),
        ("a, Z / AZ", "pushdown"),
        ("a / 1", "transducer"),
        ("!g", "Boolean"),
        ("x & ~y", "Boolean"),
    ] {
        dot().reports(&labelled(&format!("\"{label}\"")), &[warning]);
    }
    dot().refuses(&labelled("\"0..99999999\""), "limit of 65536 symbols");
}

#[test]
fn the_conventions_of_tools() {
    let ragel = r#"digraph m { node [shape=point]; ENTRY; en_1; node [shape=circle]; 2 [peripheries=2]
        1 -> 2 [label="SP, 'a'..'b' / act"]; ENTRY -> 1 [label="IN"]; en_1 -> 1 [label="main"] }"#;
    dot().gives(ragel, r#"initial 1; final 2; 1 -" ",a,b-> 2"#);
    let foma = r#"digraph A { node [style=filled] 0 1; 0 -> 1 [label="a \"0\"\n0 , "] }"#;
    dot().gives(foma, r#"initial 0; 0 -",",0,a,ε-> 1"#);
    dot().reports(&foma.replace("a ", "<a:b> "), &["final", "transducer"]);
    let openfst = r#"digraph FST { orientation=Landscape; 0 [style=bold]; 0 -> 1 [label="7:7"]; 1 -> 1 [label="0:0"] }"#;
    dot().gives(openfst, "initial 0; 0 -7-> 1; 1 -ε-> 1");
    let mata = r#"digraph finiteAutomaton { 0 -> {1} [label="[97-98],4294967295"] }"#;
    dot().gives(mata, "0 -97,98,ε-> 1");
    let mona = r#"digraph MONA_DFA { init -> 0; 0 [peripheries=2]; 0 -> 0 [label="0 1\nX,1"] }"#;
    dot().reports(mona, &["Boolean"]);
}

#[test]
fn a_state_with_only_its_entry_arrow_may_be_called_final() {
    dot().gives(&graph("x [style=invis]; x -> end"), "initial end");
}

#[test]
fn an_alphabet_of_three_symbols_is_no_move_of_a_stack() {
    let text = graph(r#"alphabet="a, X, Y"; start -> p; p [peripheries=2]"#);
    dot().reports(&text, &[]);
}
