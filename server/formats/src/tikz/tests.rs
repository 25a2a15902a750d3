use nerode_base::Reason;

use super::TIKZ;
use crate::tests::{Importer, assert_messages, automaton, written};
use crate::{Format, ReadOptions};

fn tikz() -> Importer {
    Importer::of(&TIKZ)
}

fn picture(body: &str) -> String {
    format!("\\begin{{tikzpicture}}[->]\n{body}\n\\end{{tikzpicture}}\n")
}

/// The initial `p` and the final `q`, and `more` on the third line.
fn with_states(more: &str) -> String {
    picture(&format!("\\node[state, initial] (p) {{}}; \\node[state, accepting] (q) {{}};\n{more}"))
}

fn labelled(label: &str) -> String {
    with_states(&format!(r"\path (p) edge node {{{label}}} (q);"))
}

#[test]
fn ways_to_draw_a_transition() {
    for arrow in [
        r"\path (p) edge [bend left=15] node[above] {$a$} (q);",
        r"\draw (p.east) to[out=0, in=180] node {a} (q.west) ;",
        r"\draw (p) -- (q) node[midway] {\Large a};",
        r"\draw (p) -- ++(0,1) -| node {a} (q);",
        r"\draw (p) .. controls (1,1) and +(2,1) .. node {a} (q);",
        r"\draw[<-] (q) edge node {a} (p);",
        r"\draw (q) edge[{Stealth[round]}-] node {a} (p);",
        r"\begin{scope}[latex-] \draw (q) edge node {a} (p); \end{scope}",
        r#"\draw (p) edge["$a$"' below] (q);"#,
        r"\path (p) edge[edge label=a] (q) (q) edge[draw=none] node {b} (p) -- node {c} (p);",
        r"\tikzstyle{back}=[pre] \newcommand{\A}{a} \path (q) edge[back] node {\A} (p);",
        "\\path (p) edge node {a} (q) % edge node {b} (q)\n\\iffalse edge (q) \\fi;",
        r"\draw[help lines] (0,0) grid (3,2); \node at (1,1) {Title}; \draw (p) edge node {a} (q);",
    ] {
        tikz().gives(&with_states(arrow), "initial p; final q; p -a-> q");
        tikz().reports(&with_states(arrow), &[]);
    }
    let chain = r"\path (p) edge[loop] node {a} () edge node {b} (q) (q) edge[<->] node {c} (p);";
    tikz().gives(&with_states(chain), "initial p; final q; p -a-> p; p -b,c-> q; q -c-> p");
}

#[test]
fn ways_to_draw_states_and_mark_them() {
    for states in [
        r"\node[initial by arrow, state] (p) {$p$}; \node (q) [state,accepting right] at (1,0) {q};",
        r"\node[circle,draw] (p) {p}; \node[circle,draw,double] (q) {q}; \draw (-1,0) -- (p);",
        r"\node[state] (p) {p}; \node[state] (q) {q}; \node (s) {start}; \coordinate (t) at (3,0);
          \draw (s) to (p); \draw (q) -- (t);",
        r"\tikzset{end/.style={state, accepting}} \node[state, initial text={}] (p) {p};
          \node[end] (q) {q}; \draw[<-] (p) -- node {start} +(-1,0);",
        r"\tikzset{every node/.style=state} \path node[initial] (p) {p} node[accepting] (q) {q};",
    ] {
        let text = picture(&format!(r"{states} \path (p) edge node {{a}} (q);"));
        tikz().gives(&text, "initial p; final q; p -a-> q");
        tikz().reports(&text, &[]);
    }
    let names = r"\node[state] (q0) {$q_0$}; \node[state] (b) {$q_{10}'$}; \node[state] (c) {x};
        \node[state] (d) {x}; \node[state] (e) {$\emptyset$};";
    tikz().gives(&picture(names), r#"states q0, q_10', c, d, "∅""#);
}

#[test]
fn labels_are_read_as_they_show() {
    for (label, expected) in [
        (r"$0$, $\varepsilon$", "0,ε"),
        (r"$\lambda$ \\ $c_{1}$", "c_1,ε"),
        (r#"\texttt{gr\"un}, \textcolor{red}{\'e}"#, "grün,é"),
        (r"$0 \text{ or } 1$", "0,1"),
        (r"$a \mid b$", "a,b"),
        (r"$0, 1, \dots, 3$", "0,1,2,3"),
        (r"\#, $\alpha$", r##""#",α"##),
    ] {
        tikz().gives(&labelled(label), &format!("initial p; final q; p -{expected}-> q"));
    }
    for (label, warning) in [
        (r"$a, Z \to AZ$", "pushdown"),
        (r"$\epsilon;Z;Z$", "pushdown"),
        ("0/1", "transducer"),
        (r"$x \land \lnot y$", "Boolean"),
        (r"$\Sigma \setminus \{a\}$", "looks like an expression"),
        ("$ab$", "if it is a word"),
        ("", "no label"),
    ] {
        tikz().reports(&labelled(label), &[warning]);
    }
}

#[test]
fn what_is_not_understood_has_its_place() {
    for (more, warning) in [
        (r"\foreach \x in {a,b} { \draw (p) -- (q); }", r"3:1 Warning `\foreach"),
        (r"\foreach \x in {a} \draw (p) -- node {\x} (q);", r"3:1 Warning `\foreach"),
        (r" \link{p}{q}", r"3:2 Warning `\link{p}{q}` is not understood"),
        (r"\path (p) edge node {a} (r);", r"3:1 Warning `\path (p) edge node {a} (r);` is not"),
        (r"\draw (p) arc (0:90:1);", "3:1 Warning"),
        (r"\node (n) {note}; \draw (n) -- (q);", "3:29 Warning this arrow is left out"),
        (r"\draw[-] (p) -- node {a} (q);", "3:14 Warning a line with no arrowhead"),
        (r"\node[state with output] (r) {};", "Moore"),
    ] {
        tikz().reports(&with_states(more), &[warning]);
    }
    tikz().reports(&labelled(r"\foo"), &[r"3:22 Warning the command `\foo`", "backslash"]);
    tikz().refuses(
        r"\begin{tikzpicture} \node[state] (p) {};",
        "1:1 this `\\begin{tikzpicture}` is never",
    );
    tikz().refuses(&picture(r"\foreach \x in {1} \node[state] {};"), "no state was found");
    tikz().refuses("Some notes", "no `\\begin{tikzpicture}`");
}

#[test]
fn circles_of_styles_and_macros_end() {
    let loops = r"\def\x{\x\x} \tikzset{a/.style={a,a,a,a}} \node[state, a] (r) {\x};";
    assert!(!tikz().open(&with_states(loops)).diagnostics.is_empty());
    tikz().refuses(&with_states(&r"\begin{scope}".repeat(100)), "limit of 64 levels");
}

#[test]
fn one_of_several_pictures_is_chosen() {
    let plot = picture(r"\draw (0,0) -- (1,1);");
    let notes = format!("% notes\n{}{plot}{}", labelled("a"), labelled("b"));
    assert_eq!(Format::sniff(&notes), &TIKZ);
    let error = tikz().read(&notes).unwrap_err();
    assert_eq!((error.reason, error.choices), (Reason::Several, vec![1, 8]));
    let part = |part| Importer(&TIKZ, ReadOptions { part: Some(part), ..ReadOptions::default() });
    part(2).gives(&notes, "initial p; final q; p -b-> q");
    part(3).refuses(&notes, "no automaton number 3: this file has 2");
}

#[test]
fn our_pictures_read_back_or_say_that_they_do_not() {
    let long = r#""one symbol whose name is so long that it takes several lines, and more","#;
    let label = format!(r#"[a-f],{long}{},α,"%","λ",中,ε"#, "x".repeat(80));
    let original =
        automaton(&format!("initial q0, [1,2]; final é; q0 -{label}-> [1,2] -0-> é -1-> é"));
    let (text, warnings) = written(&TIKZ, &original);
    assert_messages(&warnings, &[]);
    assert_eq!(
        tikz().open(&text).automaton,
        nerode_automata::Automaton { name: String::new(), ..original }
    );
    assert_messages(&written(&TIKZ, &automaton(r#"p -"a₁"-> p"#)).1, &["does not read back"]);
}
