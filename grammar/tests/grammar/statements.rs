use expect_test::expect_file;

use crate::meaning::meaning;
use crate::transcript;

#[test]
fn every_form() {
    expect_file!["statements.out"].assert_eq(&transcript(include_str!("statements.in"), meaning));
}
