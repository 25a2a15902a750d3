use expect_test::expect_file;
use nerode_base::{Diagnostic, Edit, Lang};
use nerode_grammar::{Line, Lines};

use crate::meaning::meaning;
use crate::transcript;

/// The place, both messages, and the line after each fix, which must parse.
fn report(line: &str, found: &Diagnostic) -> String {
    let mut report = vec![format!("at ‹{}›", &line[found.place.span.range()])];
    report.extend([Lang::En, Lang::Fr].map(|lang| found.message.text(lang).to_owned()));
    for fixed in found.fixes.chunks(1).map(|fix| Edit::apply(fix, line)) {
        assert!(fixed.lines().all(|line| Line::parse(line).error().is_none()), "{fixed}");
        report.push(format!("fix: {}", fixed.replace('\n', " ⏎ ")));
    }
    report.join("\n    ")
}

#[test]
fn errors() {
    let describe = |text: &str| {
        let line = Line::parse(text);
        let error = line.error().unwrap_or_else(|| panic!("{text} parses"));
        format!("{} {}", meaning(text), report(text, error))
    };
    expect_file!["errors.out"].assert_eq(&transcript(include_str!("errors.in"), describe));
}

#[test]
fn habits() {
    let describe = |text: &str| {
        let line = Line::parse(text);
        assert!(!line.habits().is_empty(), "{text}");
        let reports = line.habits().iter().map(|habit| {
            assert!(!habit.fixes.is_empty(), "{text}");
            report(text, habit)
        });
        reports.collect::<Vec<_>>().join("\n    ")
    };
    expect_file!["habits.out"].assert_eq(&transcript(include_str!("habits.in"), describe));
}

#[test]
fn the_courses_raise_nothing() {
    for (name, text) in crate::courses() {
        for line in Lines::parse(&text).iter() {
            assert_eq!((line.error(), line.habits()), (None, &[][..]), "{name}: {}", line.text());
        }
    }
}

#[test]
fn what_only_looks_like_a_habit_raises_nothing() {
    let lines = [
        "L = 1{0,1}* + 1{0,1}^2 + a {3} + a{00,11} + a{1,0} + {3}",
        "L = (0 - 9) + (9-0) + a*-b + a \\ d + a\\b",
        "L = [a\\,b\\ ] + @minimize(A) + for + o r + \"or\" + minimize",
        "assert a|b == a+b",
        "initial final",
        "initial final, q",
        "initial \"final\" q",
        "final: states p",
        "alphabet 0, 1 # bits",
    ];
    for line in lines.map(Line::parse) {
        assert_eq!((line.error(), line.habits()), (None, &[][..]), "{}", line.text());
    }
}
