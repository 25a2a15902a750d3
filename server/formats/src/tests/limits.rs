use nerode_automata::{Budget, Limit};
use nerode_base::{Lang, Reason};

use super::{FILE, Importer};
use crate::jflap::tests::{expression, labelled};
use crate::{Format, ReadOptions, read};
use crate::{att::ATT, dot::DOT, jflap::JFLAP, json::JSON, mata::MATA};

const DEEP: usize = 200_000;

fn nested(open: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + &close.repeat(depth)
}

#[track_caller]
fn runs_out(format: &Format, text: &str, budget: &Budget) -> Limit {
    let outcome = read(format, FILE, text, &ReadOptions::default(), budget);
    match outcome.map(drop).expect_err("it is too large").reason {
        Reason::Limit(limit) => limit,
        other => panic!("{other:?}"),
    }
}

#[test]
fn deep_nesting_is_refused() {
    let too_deep = "past the fixed limit of 64 levels";
    let dot = Importer::of(&DOT);
    dot.refuses(&format!("digraph {}", nested("{", "}", DEEP)), too_deep);
    dot.gives(&format!("digraph {}", nested("{ p ", "}", 64)), "states p");
    dot.gives(&format!("digraph {{ p [tooltip={}] }}", nested("<", ">", DEEP)), "states p");

    let jflap = Importer::of(&JFLAP);
    jflap.refuses(&nested("<a>", "</a>", DEEP), too_deep);
    jflap.refuses(&nested("<a b='/>'>", "</a>", DEEP), too_deep);
    jflap.refuses(&nested("<a><!-- </a> -->", "</a>", DEEP), too_deep);
    for text in [nested("(", ")", DEEP), format!("a{}", "*".repeat(DEEP))] {
        assert_eq!(runs_out(&JFLAP, &expression(&text), &Budget::default()), Limit::Depth(500));
    }

    let json = Importer::of(&JSON);
    json.refuses(&nested("[", "]", DEEP), "expected an object");
    json.refuses(&"[".repeat(DEEP), "the end of the file");
    json.refuses(&format!("{{\"alphabet\": {}}}", nested("[", "]", DEEP)), "expected a string");
}

#[test]
fn xml_entities_and_floods_of_attributes_are_refused() {
    let jflap = Importer::of(&JFLAP);
    let entities =
        r#"<!DOCTYPE s [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><structure>&b;</structure>"#;
    jflap.refuses(entities, "1:14 this file defines XML entities");
    jflap.refuses(&entities.replace("s [", "s [<!-- ' -->"), "XML entities");
    let attributes: String = (0..1000).map(|number| format!(" a{number}=''")).collect();
    jflap.refuses(&format!("<structure{attributes}/>"), "limit of 64 attributes");
}

#[test]
fn classes_and_products_of_edges_are_counted_before_they_are_built() {
    Importer::of(&JFLAP).refuses(&labelled("[!-\u{10FFFF}]"), "limit of 65536 symbols");
    let small = Budget::new(1000, 1 << 20);
    let nodes: String = (0..20_000).map(|number| format!("{number} ")).collect();
    let product = format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}");
    runs_out(&DOT, &product, &Budget::default());
    let classes = "digraph { {a b c d e} -> {a b c d e} [label=\"[一-龥]\"] }";
    assert_eq!(runs_out(&DOT, classes, &small), Limit::Bytes(1 << 20));
    assert_eq!(runs_out(&JFLAP, &labelled(&"a".repeat(2000)), &small), Limit::States(1000));
}

#[test]
fn every_reader_keeps_to_the_memory_limit() {
    let many = |line: fn(usize) -> String| (0..70_000).map(line).collect::<String>();
    for (format, text) in [
        (&ATT, many(|n| format!("{n} {n} a\n"))),
        (&MATA, format!("@NFA\n{}", many(|n| format!("{n} a {n}\n")))),
        (&DOT, format!("digraph {{ {} }}", many(|n| format!("{n} ")))),
        (&JFLAP, many(|_| "<state/>".into())),
        (&JFLAP, labelled(&many(|_| "[".into()))),
        (&DOT, format!("digraph {{ p -> p [label=\"[{}]\"] }}", many(|_| "a".into()))),
        (&DOT, format!("/* {} */ digraph {{}}", many(|_| "a\n".into()))),
        (&MATA, many(|_| "#\n".into())),
        (&MATA, format!("@NFA\n{}", many(|_| "%Final\n".into()))),
        (&JSON, format!("{{\"alphabet\": [{}]}}", many(|n| format!("\"{n}\",")))),
    ] {
        assert_eq!(runs_out(format, &text, &Budget::new(1000, 1 << 20)), Limit::Bytes(1 << 20));
    }
}

#[test]
fn messages_stay_short_and_few() {
    let huge = "x".repeat(100_000);
    Importer::of(&ATT).refuses(&huge, "xxx…");
    Importer::of(&DOT).refuses(&huge, "xxx…");
    Importer::of(&JFLAP).refuses(&format!("<a></{huge}>"), "xxx…");
    Importer::of(&MATA).refuses(&format!("@{huge}"), "xxx…");
    Importer::of(&JSON).refuses(&format!("\"{huge}\""), "xxx…");

    let edges: String = (0..1000).map(|n| format!("p -> p [label=\"{n}+a\"]")).collect();
    let notes = Importer::of(&DOT).open(&format!("digraph {{ {edges} }}")).diagnostics;
    assert_eq!(notes.len(), 2 + 50 + 1);
    assert_eq!(notes[52].message.text(Lang::En), "950 more remarks are not shown");
}
