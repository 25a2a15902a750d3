//! Which cycles of definitions are linear systems.

use nerode_grammar::ast::{Expr, ExprKind, Repetition, Statement, SumOperator};

use crate::{Analysis, Diagnostic, Few, ItemId, Problem, Role};

const MOST_RELATED: usize = 10;

/// The end of a product where the system's names stand: `X = aY` is right-linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

pub(super) fn side(analysis: &Analysis, system: &[ItemId]) -> Option<Side> {
    [Side::Right, Side::Left]
        .into_iter()
        .find(|&side| first_break(analysis, system, side).is_none())
}

pub(super) fn check(analysis: &Analysis, system: &[ItemId]) -> Option<Diagnostic> {
    // The side that holds for longer is the one that the author had in mind.
    let culprit =
        first_break(analysis, system, Side::Right)?.max(first_break(analysis, system, Side::Left)?);
    let problem = Problem::NonlinearRecursion {
        cycle: Few::of(system.iter().map(|&id| analysis.item(id).name.clone())),
        through_block: system.iter().any(|&id| analysis.block(id).is_some()),
    };
    let others = system.iter().filter(|&&id| id != culprit).take(MOST_RELATED);
    Some(
        others.fold(Diagnostic::error(analysis.item(culprit).place, problem), |diagnostic, &id| {
            diagnostic.relate(analysis.item(id).place, Role::InCycle)
        }),
    )
}

fn first_break(analysis: &Analysis, system: &[ItemId], side: Side) -> Option<ItemId> {
    let is_variable =
        |name: &str| analysis.find(name).is_some_and(|id| system.binary_search(&id).is_ok());
    system.iter().copied().find(|&id| {
        match &*analysis.lines()[analysis.item(id).place.line as usize].statement() {
            Statement::Definition(definition) => !is_linear(&definition.expr, side, &is_variable),
            _ => true,
        }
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
            is_constant(child, is_variable)
        }
    })
}

fn is_constant(expr: &Expr, is_variable: &impl Fn(&str) -> bool) -> bool {
    match &expr.kind {
        ExprKind::Name(name) => !is_variable(name),
        _ => expr.children().into_iter().all(|child| is_constant(child, is_variable)),
    }
}
