//! Tests that go through the list of methods, or through what they share.

use super::*;

fn method(name: &str) -> &'static Method {
    Method::ALL.iter().find(|method| method.name == name).unwrap()
}

fn assert_is_written(explanation: &Explanation) {
    for (lang, heading) in [(Lang::En, "\n## Result\n"), (Lang::Fr, "\n## Résultat\n")] {
        let text = explanation.markdown(lang);
        assert!(text.contains(heading) && !text.contains(|c: char| c.is_control() && c != '\n'));
    }
    let json: Value = serde_json::from_str(&explanation.json()).unwrap();
    assert_eq!(json["method"], explanation.method.name);
    assert!(json["steps"].is_array() && json.get("result").is_some());
}

#[test]
fn the_docs_list_every_method() {
    let section =
        include_str!("../../../../docs/explain.md").split("## Methods\n\n").nth(1).unwrap();
    let first_cells = section.lines().map_while(|row| row.split('|').nth(1));
    let names: Vec<&str> =
        first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    assert_eq!(names, map_vec(Method::ALL, |method| method.name));
}

#[test]
fn every_example_is_written() {
    for method in Method::ALL {
        let explanation = Case::example(method).run(method).unwrap();
        assert_is_written(&explanation);
        for lang in [Lang::En, Lang::Fr] {
            assert!(!method.title(lang).is_empty());
            assert!(explanation.latex(lang).ends_with("\\end{document}\n"));
        }
    }
}

#[test]
fn every_input_is_written() {
    let automata = nfa(3, 2).prop_map(|nfa| Case::nfa(&nfa));
    let cases = proptest::prop_oneof![automata, regex(2, 2).prop_map(|regex| Case::regex(&regex))];
    for_all((cases, any_word(2)), |(case, word)| {
        let is_accepted = accepts(&case.0[0].automaton.nfa, &word);
        let case = case.word(word);
        for method in Method::ALL {
            match case.suited_to(method).run(method) {
                Ok(explanation) => assert_is_written(&explanation),
                Err(_) if method.name == "kleene" && case.0[0].automaton.states.len() > 9 => {
                    case.exceeds(method, "1000 steps")
                }
                Err(_) if !is_accepted => case.is_invalid(method, "the word is rejected"),
                Err(error) => panic!("{error:?}"),
            }
        }
    });
}

#[test]
fn the_likeliest_methods_are_offered_first() {
    let offered = |case: Case| map_vec(Method::applicable(&case.0[0], false), |method| method.name);
    assert_eq!(offered(Case::with_closures())[..3], ["closures", "remove-epsilon", "determinize"]);
    assert_eq!(offered(Case::parse("ab"))[..4], ["residuals", "thompson", "glushkov", "special"]);
    assert!(!offered(Case::cycle()).contains(&"product"));
}

#[test]
fn sets_are_in_the_order_of_compare_states() {
    let nfa = build(1, &[0], &[1, 2], &[(0, 'ε', 1), (0, 'ε', 2), (0, 'a', 1), (0, 'a', 2)]);
    let case = Case::nfa(&nfa).named(&["s", "r", "10"]).reading("a");
    for name in ["accessible", "productive", "closures", "determinize", "moore", "run"] {
        case.shows(method(name), &["{10,r}", "{10,r,s}"]);
    }
    assert_eq!(case.json(method("closures"))["result"]["s"], json!(["10", "r", "s"]));
    assert_eq!(case.json(method("accessible"))["result"]["states"], json!(["s", "r", "10"]));
}

#[test]
fn a_large_input_is_refused() {
    let message = "the explanation would be too large to read: the automaton has more than the limit of 64 states";
    Case::nfa(&build(1, &[0], &[64], &[])).exceeds(method("accessible"), message);
}

#[test]
fn awkward_names_stay_text() {
    let mut case =
        Case::dfa(&[(1, 2), (2, 0), (0, 1)], &[1]).named(&["a|`b", "\\input{x}\n", "$%#_&"]);
    case.0[0].automaton.name = "<b>".into();
    case.0[0].automaton.alphabet = engine::Alphabet::new(["*", "\u{2}"]);
    for name in ["determinize", "departure", "moore"] {
        case.shows(method(name), &[r#"`"<b>"`"#, r#"`` "a\|`b" ``"#]);
        let latex = case.run(method(name)).unwrap().latex(Lang::Fr);
        let html = case.run(method(name)).unwrap().html(Lang::Fr);
        assert!(html.contains("&lt;b&gt;") && !html.contains("<b>") && html.contains("<svg"));
        assert!(latex.is_ascii() && !latex.contains(r"\input"));
        assert!(latex.contains(r"\%\#\_\&") && latex.ends_with("\\end{document}\n"));
    }
}
