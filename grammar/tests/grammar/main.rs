mod editing;
mod errors;
mod meaning;
mod statements;

use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Each line of `lines` that is not blank, and under it what `describe` says of it.
fn transcript(lines: &str, describe: impl Fn(&str) -> String) -> String {
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| format!("{line}\n    {}\n", describe(line))).collect()
}
