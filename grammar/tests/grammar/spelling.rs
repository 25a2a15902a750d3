use nerode_grammar::ast::{Piece, PieceKind};
use nerode_grammar::{Line, parse_word, spelling};
use proptest::prelude::*;

use crate::meaning::meaning;

const AWKWARD: &str = "([ab01A_'’é\u{301} ,|#\"\\\\\n\r\\[\\]()δØΣε²«-]|eps|final|\u{200b}){0,4}";

fn text() -> impl Strategy<Value = String> {
    crate::matching(AWKWARD).prop_map(|text| spelling::nfc(&text).into_owned())
}

fn state() -> impl Strategy<Value = String> {
    text().prop_recursive(3, 12, 3, |inner| {
        let members = prop::collection::vec(inner, 0..4);
        prop_oneof![members.clone().prop_map(spelling::set), members.prop_map(spelling::tuple)]
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1000))]

    #[test]
    fn a_state_reads_back_anywhere(text in state()) {
        let it = spelling::state(&text);
        prop_assert_eq!(meaning(&format!("{it} -a-> {it}")), format!("from <{text}> on <a> to <{text}>"));
        prop_assert_eq!(meaning(&format!("| {it} | {it} |")), format!("row <{text}> (<{text}>)"));
        let list = format!("initial {it}, {it}");
        prop_assert_eq!(meaning(&list), format!("initial <{text}> <{text}>"));
        prop_assert!(Line::parse(&list).habits().is_empty());
    }

    #[test]
    fn a_set_is_the_same_however_it_is_written(members in prop::collection::vec(state(), 0..4)) {
        let written: Vec<String> = members.iter().rev().map(|member| spelling::quoted(member)).collect();
        let set = spelling::set(&members);
        prop_assert_eq!(meaning(&format!("final [ {} ]", written.join(" , "))), format!("final <{set}>"));
        prop_assert_eq!(spelling::state(&set), set.as_str());
    }

    #[test]
    fn a_symbol_reads_back_anywhere(text in text().prop_filter("not ε", |text| !text.is_empty())) {
        let it = spelling::symbol(&text);
        prop_assert_eq!(meaning(&format!("p -{it}-> q")), format!("from <p> on <{text}> to <q>"));
        prop_assert_eq!(meaning(&format!("alphabet {it}")), format!("alphabet <{text}>"));
        prop_assert_eq!(meaning(&format!("| | {it} |")), format!("columns (<{text}>)"));
        let it = spelling::symbol_in_expression(&text);
        prop_assert_eq!(meaning(&format!("L = {it}{it}")), format!("L = (. <{text}> <{text}>)"));
    }

    #[test]
    fn names_are_what_the_parser_takes(text in text()) {
        prop_assert_eq!(spelling::is_name(&text), meaning(&format!("{text} = {text}")) == format!("{text} = {text}"));
    }
}

#[test]
fn sets_keep_their_members_apart_and_in_order() {
    assert_eq!(
        spelling::set(["b", "10", "2", "02", "a,b", "b", "[1]", "[2,1]"]),
        r#"[02,2,10,[1],"[2,1]","a,b",b]"#
    );
    assert_ne!(spelling::set([""]), spelling::set([""; 0]));
    assert_eq!(spelling::tuple(["q", "p", "q"]), "(q,p,q)");
}

#[test]
fn words() {
    let kinds = |text| {
        parse_word(text)
            .map(|word| word.pieces.into_iter().map(|Piece { kind, .. }| kind).collect())
    };
    assert_eq!(
        kinds(" ab \"+\""),
        Ok(vec![PieceKind::Bare("ab".into()), PieceKind::Quoted("+".into())])
    );
    assert_eq!(kinds(""), Ok(vec![PieceKind::Epsilon]));
    assert_eq!(kinds("eps"), Ok(vec![PieceKind::Epsilon]));
    assert!(kinds("a, b").is_err() && kinds("a #b").is_err());
}
