#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| nerode_fuzz::import(data));
