use super::*;
use crate::fixture::at_cursor;
use nerode_base::Edit;

/// `«` and `»` surround each reference, and `!` follows the definition.
#[track_caller]
fn check(marked: &str) {
    let fixture = marked.replace(['«', '»', '!'], "");
    let (analysis, at) = at_cursor(&fixture);
    let (text, budget) = (fixture.replace("$0", ""), Budget::default());
    let found = references(&analysis, &[], at, &budget);
    let mark = |Reference { place, is_definition }: &Reference| {
        let old = &analysis.line(place.line).text()[place.span.range()];
        Edit::replace(*place, format!("«{old}»{}", if *is_definition { "!" } else { "" }))
    };
    assert_eq!(
        Edit::apply(&Vec::from_iter(found.iter().map(mark)), &text),
        marked.replace("$0", "")
    );
    assert_eq!(highlights(&analysis, at, &budget), found);
    let home = found.iter().find(|reference| reference.is_definition);
    assert_eq!(definition(&analysis, at, &budget), home.map(|reference| reference.place));
}

#[test]
fn a_state_belongs_to_its_block_however_it_is_spelled() {
    check(
        "dfa A {\n initial «$0q»\n p -q-> «\"q\"» # q\n «q»! -a-> [q]\n «q» -b\n}\ndfa B {\n q -a-> q\n}",
    );
    check("| | a |\n| -> «[1,0]»! | «$0[0, 1]» |\nfinal «\"[0,1]\"»");
    check("initial 0\n«1$0»! -");
}

#[test]
fn a_symbol_is_found_in_classes_expressions_and_words() {
    check(
        "alphabet «a»!, b\n0 -«$0a»,[b«a-b»]-> a\nL = @substitute(«a»b, «a» = b)\nassert L accepts b«a»b, «\"a\"»",
    );
    check("L = «\"on\"»! + o + n\nassert L accepts «o$0n», no\nassert L accepts «on», (");
}

#[test]
fn a_block_that_stands_alone_keeps_its_symbols() {
    check("dfa A {\n alphabet «a»!\n 0 -«$0a»-> 0\n}\nL = a");
    check("dfa A {\n alphabet a\n}\nL = «$0a»!");
    check("dfa A {\n alphabet «a»!\n 0 -«$0a»-> 0\n}\nassert A == «a»");
}

#[test]
fn names() {
    check("M = a«$0L» + LL\n«L»! = a\n0 -(«L»)-> L\nassert «L» ==");
    check("M = «$0Unknown»");
    check("# $0nothing\ninitial 0");
    let (analysis, at) = at_cursor("L = $0Main\ninitial 0");
    assert_eq!(definition(&analysis, at, &Budget::default()).map(|place| place.line), Some(1));
}
