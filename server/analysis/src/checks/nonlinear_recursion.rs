//! A cycle of definitions that is not a linear system.

use nerode_base::{Code, Diagnostic, code, message};
use nerode_grammar::ast::{Expr, ExprKind, Repetition, SumOperator};

use super::check::{Check, Run};
use crate::{Analysis, ItemId};

pub(super) const CHECK: Check =
    Check::error(Code("nonlinear-recursion"), "S = aS b + ε", Run::WhileEvaluating);

const MOST_RELATED: usize = 10;

/// The end of a product where the system's names stand: `X = aY` is right-linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

pub(crate) fn side(analysis: &Analysis, system: &[ItemId]) -> Option<Side> {
    [Side::Right, Side::Left]
        .into_iter()
        .find(|&side| first_break(analysis, system, side).is_none())
}

pub(crate) fn error(analysis: &Analysis, system: &[ItemId]) -> Option<Diagnostic> {
    // The side that holds for longer is the one that the author had in mind.
    let culprit =
        first_break(analysis, system, Side::Right)?.max(first_break(analysis, system, Side::Left)?);
    let names = || system.iter().map(|&id| code(&analysis.item(id).name));
    let message = if system.iter().any(|&id| analysis.block(id).is_some()) {
        message!(
            |lang| "the cycle through {cycle} goes through a label: an automaton cannot be made of itself",
            "le cycle par {cycle} passe par une étiquette : un automate ne peut pas être fait de lui-même",
            cycle = lang.and_list(names())
        )
    } else {
        message!(
            |lang| "the cycle through {cycle} is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular",
            "le cycle par {cycle} n'est ni tout linéaire à droite (`X = aY + b`) ni tout linéaire à gauche (`X = Y a + b`) : son langage peut ne pas être régulier",
            cycle = lang.and_list(names())
        )
    };
    let mut error = Diagnostic::error(CHECK.code, analysis.item(culprit).place, message);
    for &id in system.iter().filter(|&&id| id != culprit).take(MOST_RELATED) {
        let label = message!("part of the same cycle", "dans le même cycle");
        error = error.relate(analysis.item(id).place, label);
    }
    Some(error)
}

fn first_break(analysis: &Analysis, system: &[ItemId], side: Side) -> Option<ItemId> {
    let is_variable =
        |name: &str| analysis.find(name).is_some_and(|id| system.binary_search(&id).is_ok());
    system.iter().copied().find(|&id| {
        let body = analysis.line(analysis.item(id).place.line).expressions().pop();
        analysis.block(id).is_some() || body.is_none_or(|body| !is_linear(body, side, &is_variable))
    })
}

fn is_linear(expr: &Expr, side: Side, is_variable: &impl Fn(&str) -> bool) -> bool {
    let children = expr.children();
    // The children that may hold a variable.
    let free = match &expr.kind {
        ExprKind::Name(_) => return true,
        ExprKind::Group(_)
        | ExprKind::Braces(_)
        | ExprKind::Repeat(_, Repetition::Optional | Repetition::Count { max: Some(1), .. }) => {
            0..children.len()
        }
        ExprKind::Concat(_) if side == Side::Left => 0..1,
        ExprKind::Concat(_) => children.len() - 1..children.len(),
        ExprKind::Sum(_, rest) => {
            let last_difference = rest.iter().rposition(|(op, _)| *op == SumOperator::Difference);
            last_difference.map_or(0, |index| index + 2)..children.len()
        }
        _ => 0..0,
    };
    children.into_iter().enumerate().all(|(index, child)| {
        if free.contains(&index) {
            is_linear(child, side, is_variable)
        } else {
            child.find(&|kind| matches!(kind, ExprKind::Name(name) if is_variable(name))).is_none()
        }
    })
}

#[test]
fn cycles_must_be_linear() {
    crate::tests::check(
        "S = aS b + ε\nX = aY\nY = X b + b\nZ = (aZ)*\nW = aW - b\nnfa A {\n  initial 0\n  final 0\n  0 -(A)-> 0\n}",
        expect_test::expect![[r#"
            1«S» error nonlinear-recursion: the cycle through `S` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular
            3«Y» error nonlinear-recursion: the cycle through `X` and `Y` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular | see 2«X»
            4«Z» error nonlinear-recursion: the cycle through `Z` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular
            5«W» error nonlinear-recursion: the cycle through `W` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular
            6«A» error nonlinear-recursion: the cycle through `A` goes through a label: an automaton cannot be made of itself
        "#]],
    );
    assert_eq!(crate::tests::codes("X = a(X + Y) + (b - a)\nY = (bX)? + X"), [""; 0]);
}
