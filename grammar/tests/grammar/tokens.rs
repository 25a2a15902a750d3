use expect_test::expect;
use nerode_grammar::{Line, Token};

use crate::transcript;

fn roles(text: &str) -> String {
    let show = |token: Token| {
        let kind = format!("{:?}", token.kind);
        format!("{}‹{}›", kind.split('(').next().expect("a name"), &text[token.span.range()])
    };
    Vec::from_iter(Line::parse(text).tokens().into_iter().map(show)).join(" ")
}

#[test]
fn a_bad_line_keeps_the_roles_of_its_tokens() {
    let lines = r#"
        x -a-> “x y” -
        p -a⟶ q -
        p -a> q # why
        p -a q
        p q -a-> r
        p -a,"b -> q
        p -a-> [q -b-> r
        start 0,, [2, 1]
        automate A {
        | -> 0 | 1 2 |
        L : @min(aX + ] [a-c]^2
    "#;
    expect![[r#"
        x -a-> “x y” -
            State‹x› ArrowTail‹-› Symbol‹a› Arrowhead‹->› State‹“x y”› ArrowTail‹-›
        p -a⟶ q -
            State‹p› ArrowTail‹-› Symbol‹a› Arrowhead‹⟶› State‹q› ArrowTail‹-›
        p -a> q # why
            State‹p› ArrowTail‹-› Symbol‹a› Arrowhead‹>› State‹q› Comment‹# why›
        p -a q
            State‹p› ArrowTail‹-› Symbol‹a› State‹q›
        p q -a-> r
            State‹p› Error‹q› ArrowTail‹-› Symbol‹a› Arrowhead‹->› State‹r›
        p -a,"b -> q
            State‹p› ArrowTail‹-› Symbol‹a› Punctuation‹,› Error‹"b -> q›
        p -a-> [q -b-> r
            State‹p› ArrowTail‹-› Symbol‹a› Arrowhead‹->› Error‹[› Error‹q› Error‹-› Error‹b› Error‹->› Error‹r›
        start 0,, [2, 1]
            Keyword‹start› State‹0› Punctuation‹,› Error‹,› State‹[2, 1]›
        automate A {
            Keyword‹automate› Declaration‹A› Punctuation‹{›
        | -> 0 | 1 2 |
            Punctuation‹|› Operator‹->› State‹0› Punctuation‹|› State‹1› State‹2› Punctuation‹|›
        L : @min(aX + ] [a-c]^2
            Declaration‹L› Punctuation‹:› Function‹@min› Operator‹(› Symbol‹a› Name‹X› Operator‹+› Error‹]› Class‹[a-c]› Operator‹^› Number‹2›
    "#]].assert_eq(&transcript(lines, roles));
}
