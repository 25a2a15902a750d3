use nerode_automata::{Budget, Limit};
use nerode_formats::{Format, ReadOptions, read};

use crate::jflap::{expression, labelled};
use crate::support::Reader;

const DEEP: usize = 200_000;

fn nested(open: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + &close.repeat(depth)
}

#[track_caller]
fn runs_out(format: Format, text: &str, budget: &Budget) -> Option<Limit> {
    read(format, text, &ReadOptions::default(), budget)
        .map(drop)
        .expect_err("it is too large")
        .limit()
}

#[test]
fn deep_nesting_is_refused() {
    let too_deep = "past the fixed limit of 64 levels";
    let dot = Reader::of(Format::Dot);
    dot.refuses(&format!("digraph {}", nested("{", "}", DEEP)), too_deep);
    dot.gives(&format!("digraph {}", nested("{ p ", "}", 64)), "states p");
    dot.gives(&format!("digraph {{ p [tooltip={}] }}", nested("<", ">", DEEP)), "states p");

    let jflap = Reader::of(Format::Jff);
    jflap.refuses(&nested("<a>", "</a>", DEEP), too_deep);
    jflap.refuses(&nested("<a b='/>'>", "</a>", DEEP), too_deep);
    jflap.refuses(&nested("<a><!-- </a> -->", "</a>", DEEP), too_deep);
    jflap.refuses(&expression(&nested("(", ")", DEEP)), "limit of 500 levels");
    jflap.refuses(&expression(&format!("a{}", "*".repeat(DEEP))), "limit of 500 levels");

    let json = Reader::of(Format::Json);
    json.refuses(&nested("[", "]", DEEP), "expected an object");
    json.refuses(&"[".repeat(DEEP), "the end of the file");
    json.refuses(&format!("{{\"alphabet\": {}}}", nested("[", "]", DEEP)), "expected a string");
}

#[test]
fn xml_entities_and_floods_of_attributes_are_refused() {
    let jflap = Reader::of(Format::Jff);
    let entities =
        r#"<!DOCTYPE s [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><structure>&b;</structure>"#;
    jflap.refuses(entities, "1:14 this file defines XML entities");
    jflap.refuses(&entities.replace("s [", "s [<!-- ' -->"), "XML entities");
    let attributes: String = (0..1000).map(|number| format!(" a{number}=''")).collect();
    jflap.refuses(&format!("<structure{attributes}/>"), "limit of 64 attributes");
}

#[test]
fn classes_and_products_of_edges_are_counted_before_they_are_built() {
    Reader::of(Format::Jff).refuses(&labelled("[!-\u{10FFFF}]"), "limit of 65536 symbols");
    let small = Budget::new(1000, 1 << 20);
    let nodes: String = (0..20_000).map(|number| format!("{number} ")).collect();
    let product = format!("digraph {{ {{{nodes}}} -> {{{nodes}}} }}");
    assert!(runs_out(Format::Dot, &product, &Budget::default()).is_some());
    let classes = "digraph { {a b c d e} -> {a b c d e} [label=\"[一-龥]\"] }";
    assert_eq!(runs_out(Format::Dot, classes, &small), Some(Limit::Bytes(1 << 20)));
    assert_eq!(
        runs_out(Format::Jff, &labelled(&"a".repeat(2000)), &small),
        Some(Limit::States(1000))
    );
}

#[test]
fn every_reader_keeps_to_the_memory_limit() {
    let many = |line: fn(usize) -> String| (0..70_000).map(line).collect::<String>();
    for (format, text) in [
        (Format::Att, many(|n| format!("{n} {n} a\n"))),
        (Format::Mata, format!("@NFA\n{}", many(|n| format!("{n} a {n}\n")))),
        (Format::Dot, format!("digraph {{ {} }}", many(|n| format!("{n} ")))),
        (Format::Jff, many(|_| "<state/>".into())),
        (Format::Jff, labelled(&many(|_| "[".into()))),
        (Format::Dot, format!("digraph {{ p -> p [label=\"[{}]\"] }}", many(|_| "a".into()))),
        (Format::Dot, format!("/* {} */ digraph {{}}", many(|_| "a\n".into()))),
        (Format::Mata, many(|_| "#\n".into())),
        (Format::Mata, format!("@NFA\n{}", many(|_| "%Final\n".into()))),
        (Format::Json, format!("{{\"alphabet\": [{}]}}", many(|n| format!("\"{n}\",")))),
    ] {
        assert_eq!(
            runs_out(format, &text, &Budget::new(1000, 1 << 20)),
            Some(Limit::Bytes(1 << 20))
        );
    }
}

#[test]
fn messages_stay_short_and_few() {
    let huge = "x".repeat(100_000);
    Reader::of(Format::Att).refuses(&huge, "xxx…");
    Reader::of(Format::Dot).refuses(&huge, "xxx…");
    Reader::of(Format::Jff).refuses(&format!("<a></{huge}>"), "xxx…");
    Reader::of(Format::Mata).refuses(&format!("@{huge}"), "xxx…");
    Reader::of(Format::Json).refuses(&format!("\"{huge}\""), "xxx…");

    let edges: String = (0..1000).map(|n| format!("p -> p [label=\"{n}/a\"]")).collect();
    let notes = Reader::of(Format::Dot).open(&format!("digraph {{ {edges} }}")).notes;
    assert_eq!(notes.len(), 2 + 50 + 1);
    assert_eq!(notes[52].message(nerode_base::Lang::En), "950 more remarks are not shown");
}
