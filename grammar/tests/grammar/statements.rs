use expect_test::expect_file;

use crate::meaning::meaning;
use crate::transcript;

#[test]
fn every_form() {
    expect_file!["statements.out"].assert_eq(&transcript(include_str!("statements.in"), meaning));
}

#[test]
fn verbs_are_not_reserved() {
    assert_eq!(meaning("assert a is Has == is"), "assert (. <a> <i> <s> Has) Equal (. <i> <s>)");
    assert_eq!(meaning("assert is is finite"), "assert (. <i> <s>) Finite");
    assert_eq!(meaning("assert A & Has has 4 states"), "assert (& A Has) has 4");
}
