use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use nerode_analysis::Analysis;

use crate::budget;

/// A forged seal is refused, or judges the work. It gets a right checksum, which chance would not.
pub fn seal(body: &[u8]) {
    let checksum = hmac_sha256::HMAC::mac(body, b"a\0b");
    let seal = BASE64_URL_SAFE_NO_PAD.encode([body, &checksum[..4]].concat());
    let level = ["none", "verdict", "words", "hints"][usize::from(*body.first().unwrap_or(&0)) % 4];
    let text = format!(
        "alphabet a, b\nexercise E {{\nfeedback {level}\nsealed \"1.{seal}\"\n}}\n\
         dfa E {{\ninitial 0\nfinal 0\n0 -a-> 1 -a-> 0\n0 -b-> 0\n1 -b-> 1\n}}"
    );
    let found = Analysis::of_text(&text).diagnostics(&budget()).expect("nothing cancels it");
    let codes = ["exercise", "exercise-failed", "too-large"];
    assert!(found.iter().all(|it| codes.contains(&it.code.0)), "{found:?}");
}
