//! The flag `a`: ASCII for `\d`, `\w`, `\s`, `\b` and case, and Unicode still for `.` and `[^…]`.
//!
//! The library's own `(?-u)` turns those last two into bytes, so the tree is rewritten instead.

use regex_syntax::ast::{
    Ast, ClassAscii, ClassAsciiKind, ClassBracketed, ClassPerl, ClassPerlKind, ClassSet,
    ClassSetItem, ClassSetRange, ClassSetUnion, Flag, Flags, FlagsItem, FlagsItemKind, Group,
    GroupKind, Literal,
};

/// Takes every flag `i` out, and writes both cases of the letters that it ruled over.
pub(super) fn restrict(tree: &mut Ast, ignores_case: &mut bool) {
    let span = *tree.span();
    let bracketed = |item| {
        Ast::class_bracketed(ClassBracketed { span, negated: false, kind: ClassSet::Item(item) })
    };
    match tree {
        Ast::Flags(set) => take_case(&mut set.flags, ignores_case),
        Ast::Group(group) => {
            let mut inside = *ignores_case;
            if let GroupKind::NonCapturing(flags) = &mut group.kind {
                take_case(flags, &mut inside);
            }
            restrict(&mut group.ast, &mut inside);
        }
        Ast::Repetition(repetition) => restrict(&mut repetition.ast, ignores_case),
        Ast::Alternation(all) => all.asts.iter_mut().for_each(|it| restrict(it, ignores_case)),
        Ast::Concat(all) => all.asts.iter_mut().for_each(|it| restrict(it, ignores_case)),
        Ast::ClassBracketed(class) => restrict_set(&mut class.kind, *ignores_case),
        Ast::ClassPerl(class) => *tree = bracketed(ascii_class(class)),
        Ast::Literal(letter) if *ignores_case && letter.c.is_ascii_alphabetic() => {
            *tree = bracketed(both_cases(letter, letter));
        }
        Ast::Assertion(_) => {
            let items = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::Unicode)];
            let items = items.map(|kind| FlagsItem { span, kind }).into();
            let kind = GroupKind::NonCapturing(Flags { span, items });
            *tree = Ast::group(Group { span, kind, ast: Box::new(tree.clone()) });
        }
        Ast::Empty(_) | Ast::Literal(_) | Ast::Dot(_) | Ast::ClassUnicode(_) => {}
    }
}

fn take_case(flags: &mut Flags, ignores_case: &mut bool) {
    *ignores_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*ignores_case);
    flags.items.retain(|item| item.kind != FlagsItemKind::Flag(Flag::CaseInsensitive));
}

fn restrict_set(set: &mut ClassSet, ignores_case: bool) {
    match set {
        ClassSet::Item(item) => restrict_item(item, ignores_case),
        ClassSet::BinaryOp(operation) => {
            restrict_set(&mut operation.lhs, ignores_case);
            restrict_set(&mut operation.rhs, ignores_case);
        }
    }
}

fn restrict_item(item: &mut ClassSetItem, ignores_case: bool) {
    match item {
        ClassSetItem::Perl(class) => *item = ascii_class(class),
        ClassSetItem::Bracketed(class) => restrict_set(&mut class.kind, ignores_case),
        ClassSetItem::Union(all) => {
            all.items.iter_mut().for_each(|it| restrict_item(it, ignores_case))
        }
        _ if !ignores_case => {}
        ClassSetItem::Literal(letter) => *item = both_cases(letter, letter),
        ClassSetItem::Range(range) => *item = both_cases(&range.start, &range.end),
        ClassSetItem::Ascii(ClassAscii {
            kind: kind @ (ClassAsciiKind::Lower | ClassAsciiKind::Upper),
            ..
        }) => *kind = ClassAsciiKind::Alpha,
        ClassSetItem::Ascii(_) | ClassSetItem::Empty(_) | ClassSetItem::Unicode(_) => {}
    }
}

fn ascii_class(class: &ClassPerl) -> ClassSetItem {
    let kind = match class.kind {
        ClassPerlKind::Digit => ClassAsciiKind::Digit,
        ClassPerlKind::Space => ClassAsciiKind::Space,
        ClassPerlKind::Word => ClassAsciiKind::Word,
    };
    ClassSetItem::Ascii(ClassAscii { span: class.span, kind, negated: class.negated })
}

/// A range, with the other case of each ASCII letter in it.
fn both_cases(start: &Literal, end: &Literal) -> ClassSetItem {
    let (span, range) = (start.span, start.c..=end.c);
    let pairs =
        ('a'..='z').zip('A'..='Z').flat_map(|(lower, upper)| [(lower, upper), (upper, lower)]);
    let others = pairs.filter(|(own, _)| range.contains(own));
    let others = others.map(|(_, c)| ClassSetItem::Literal(Literal { c, ..start.clone() }));
    let own = ClassSetItem::Range(ClassSetRange { span, start: start.clone(), end: end.clone() });
    ClassSetItem::Union(ClassSetUnion { span, items: others.chain([own]).collect() })
}
