//! A statement without its places, as short text.

use nerode_grammar::Line;
use nerode_grammar::ast::*;

pub(crate) fn meaning(line: &str) -> String {
    let line = Line::parse(line);
    match &*line.statement() {
        Statement::Blank => "blank".into(),
        Statement::Header(it) => header(it),
        Statement::Close(_) => "close".into(),
        Statement::Alphabet(list) => format!("alphabet {}", labels(&list.items)),
        Statement::States(list) => format!("states {}", names(&list.items)),
        Statement::Initial(list) => format!("initial {}", names(&list.items)),
        Statement::Final(list) => format!("final {}", names(&list.items)),
        Statement::Place(list) => {
            let items = list.items.iter().map(|it| format!("‹{}› {}", it.state.text, it.at));
            format!("place {}", Vec::from_iter(items).join(" "))
        }
        Statement::Allow(list) => format!("allow {}", names(&list.items)),
        Statement::Transition(it) => {
            let step =
                |step: &Step| format!("on {} to {}", labels(&step.labels), names(&step.targets));
            format!("from <{}> {}", it.source.text, join(&it.steps, step))
        }
        Statement::TableHeader(cells) => {
            format!("columns {}", join(cells, |it| format!("({})", labels(&it.items))))
        }
        Statement::TableRow(row) => {
            let roles = [(row.initial, "initial "), (row.is_final, "final ")];
            let roles: String = roles.iter().filter(|role| role.0).map(|role| role.1).collect();
            let cells = join(&row.cells, |cell| format!("({})", names(&cell.items)));
            format!("row {roles}<{}> {cells}", row.state.text)
        }
        Statement::Import(import) => {
            let names =
                import.names.iter().map(|it| format!("{}→{}", it.theirs.text, it.ours.text));
            format!("import {} from {}", Vec::from_iter(names).join(" "), import.path.text)
        }
        Statement::Exercise(name) => format!("exercise {}", name.text),
        Statement::Clause(clause) => match clause {
            Clause::Ask(text) => format!("ask <{}>", text.text),
            Clause::Sealed(text) => format!("sealed <{}>", text.text),
            Clause::Given(names) => format!("given {}", join(names, expr)),
            Clause::Answer(it) => format!("answer {}", expr(it)),
            Clause::Require(all) => join(all, |it| match it {
                Requirement::Property(it) => format!("{:?}", (it.negated, it.property)),
                other => format!("{other:?}"),
            }),
            Clause::Points(_) | Clause::Feedback(_) => format!("{clause:?}"),
        },
        Statement::TableRule => "rule".into(),
        Statement::Definition(it) => format!("{} = {}", it.name.text, expr(&it.expr)),
        Statement::Assertion(it) => {
            format!("assert {} {}", expr(&it.subject), predicate(&it.predicate))
        }
        Statement::Expression(it) => expr(it),
        Statement::Unreadable => match (line.header(), line.defined_name()) {
            (Some(it), _) => format!("unreadable {}", header(&it)),
            (_, Some(name)) => format!("unreadable {} =", name.text),
            _ => format!("unreadable {:?}", line.kind()),
        },
    }
}

fn join<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn header(header: &Header) -> String {
    let claims: Vec<Claim> = header.claims.iter().map(|claim| claim.0).collect();
    format!("{claims:?} {:?} <{}>", header.kind, header.name.text)
}

fn names(names: &[Name]) -> String {
    join(names, |name| format!("<{}>", name.text))
}

fn labels(labels: &[Label]) -> String {
    join(labels, |label| match &label.kind {
        LabelKind::Symbol { text, .. } => format!("<{text}>"),
        LabelKind::Class(it) => class(it),
        LabelKind::Expression(it) => expr(it),
        other => format!("{other:?}"),
    })
}

fn class(class: &Class) -> String {
    format!(
        "(class{} {})",
        if class.negated { " not" } else { "" },
        join(&class.ranges, |it| format!("{:?}", it.0))
    )
}

fn expr(whole: &Expr) -> String {
    let operator = match &whole.kind {
        ExprKind::Empty | ExprKind::Epsilon | ExprKind::Any => return format!("{:?}", whole.kind),
        ExprKind::Symbol { text, .. } => return format!("<{text}>"),
        ExprKind::Class(it) => return class(it),
        ExprKind::Pattern(pattern) => return format!("/{}/", pattern.hir),
        ExprKind::Name(name) => return name.to_string(),
        ExprKind::Group(inner) => return expr(inner),
        ExprKind::Braces(_) => "braces".into(),
        ExprKind::Call(call) => {
            let symbols = call.arguments.iter().filter_map(|argument| argument.symbol.as_ref());
            symbols
                .fold(format!("@{}", call.function.text), |all, it| format!("{all} {}=", it.text))
        }
        ExprKind::Repeat(_, Repetition::Count { min, max }) => format!("{min}..{max:?}"),
        ExprKind::Repeat(_, repetition) => format!("{repetition:?}"),
        ExprKind::Set(set) => {
            let tests = set.tests().into_iter().map(|test| {
                set.source(test.span).replace(|c: char| c.is_whitespace() || c == '\u{200b}', "")
            });
            format!("set({} powers; {})", set.powers().len(), Vec::from_iter(tests).join("; "))
        }
        ExprKind::Complement(_) => "not".into(),
        ExprKind::Concat(_) => ".".into(),
        ExprKind::Intersection(_) => "&".into(),
        ExprKind::Sum(_, rest) => {
            rest.iter().map(|it| if it.0 == SumOperator::Union { '+' } else { '-' }).collect()
        }
    };
    format!("({operator} {})", join(&whole.children(), |child| expr(child)))
}

fn predicate(predicate: &Predicate) -> String {
    let words = |words: &[Word]| {
        join(words, |word| format!("({})", join(&word.pieces, |it| format!("{:?}", it.kind))))
    };
    match predicate {
        Predicate::Compare(relation, right) => format!("{relation:?} {}", expr(right)),
        Predicate::Accepts(all) => format!("accepts {}", words(all)),
        Predicate::Rejects(all) => format!("rejects {}", words(all)),
        Predicate::Is(claims) => {
            join(claims, |it| format!("{}{:?}", if it.negated { "!" } else { "" }, it.property))
        }
        Predicate::IsLike(not, likeness, other) => format!("{not} {likeness:?} {}", expr(other)),
        Predicate::HasStates(_, count, _) => format!("has {count}"),
    }
}
