#![no_main]

libfuzzer_sys::fuzz_target!(|script: &str| nerode_fuzz::edits(script));
