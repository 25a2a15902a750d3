mod editing;
mod errors;
mod formatting;
mod limits;
mod meaning;
mod pasted;
mod random;
mod spelling;
mod statements;
mod tokens;

use proptest::strategy::Strategy;

/// A bare pattern is a strategy too, but is compiled again for every value.
fn matching(pattern: &str) -> impl Strategy<Value = String> + use<> {
    proptest::string::string_regex(pattern).expect("a valid pattern")
}

/// Each line of `lines` that is not blank, and under it what `describe` says of it.
fn transcript(lines: &str, describe: impl Fn(&str) -> String) -> String {
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| format!("{line}\n    {}\n", describe(line))).collect()
}

/// The name and the text of each of the courses' samples.
fn courses() -> Vec<(String, String)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/courses");
    let paths = std::fs::read_dir(folder).expect("the samples").flatten().map(|entry| entry.path());
    let courses: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "auto"))
        .map(|path| (path.display().to_string(), std::fs::read_to_string(path).expect("a sample")))
        .collect();
    assert!(!courses.is_empty());
    courses
}
