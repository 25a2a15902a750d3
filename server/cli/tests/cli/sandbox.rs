//! A temporary folder to run `nerode` in.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;
use walkdir::WalkDir;

pub(crate) const ENDS_IN_AB: &str =
    "nfa A {\n  initial 0\n  final 2\n  0 -a,b-> 0\n  0 -a-> 1 -b-> 2\n}\n";

pub(crate) struct Sandbox(TempDir);

#[derive(Debug)]
pub(crate) struct Ran {
    /// `None` when a signal ended it.
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Sorted, at any depth.
pub(crate) fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    entries
        .map(|entry| entry.expect("readable").into_path())
        .filter(|path| path.is_file())
        .collect()
}

/// Runs a command line that needs no file.
pub(crate) fn nerode(line: &str) -> Ran {
    Sandbox::new(&[]).run(line)
}

impl Sandbox {
    pub(crate) fn new(files: &[(&str, &str)]) -> Sandbox {
        let sandbox = Sandbox(TempDir::new().expect("a temporary folder"));
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    /// With a copy of `folder`, named `name`.
    pub(crate) fn copy_of(folder: &Path, name: &str) -> Sandbox {
        let sandbox = Sandbox::new(&[]);
        for file in files_under(folder) {
            let copy = Path::new(name).join(file.strip_prefix(folder).expect("it is in there"));
            sandbox.write(copy, fs::read(&file).expect("readable"));
        }
        sandbox
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("it is in a folder")).expect("writable");
        fs::write(path, bytes).expect("writable");
    }

    pub(crate) fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect("readable")
    }

    pub(crate) fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).expect("UTF-8")
    }

    pub(crate) fn file_count(&self) -> usize {
        files_under(self.0.path()).len()
    }

    /// `line` is split as a shell would, and has no `nerode` before it.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_nerode"));
        command.args(shlex::split(line).expect("quotes are closed"));
        command
    }

    pub(crate) fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("LC_ALL", "C").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Ran {
        self.pipe("", line)
    }

    pub(crate) fn pipe(&self, stdin: impl AsRef<[u8]>, line: &str) -> Ran {
        Ran::of(&mut self.command(line), stdin.as_ref())
    }
}

impl Ran {
    pub(crate) fn of(command: &mut Command, input: &[u8]) -> Ran {
        let mut child = command.spawn().expect("it starts");
        let mut stdin = child.stdin.take().expect("it is piped");
        let output = std::thread::scope(|scope| {
            // It may end without reading it all.
            scope.spawn(move || stdin.write_all(input).is_ok());
            child.wait_with_output().expect("it ends")
        });
        let text = |bytes| String::from_utf8(bytes).expect("UTF-8");
        Ran { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// Its standard output.
    #[track_caller]
    pub(crate) fn exits(&self, code: i32) -> &str {
        assert_eq!(self.code, Some(code), "{self:#?}");
        &self.stdout
    }

    #[track_caller]
    pub(crate) fn json(&self, code: i32) -> Value {
        serde_json::from_str(self.exits(code)).expect("JSON")
    }

    #[track_caller]
    pub(crate) fn tells(&self, text: &str) -> &Ran {
        assert!(self.stderr.contains(text), "no {text:?} in {self:#?}");
        self
    }

    /// Asserts that it gave no result, and a short message with `reason` in it.
    #[track_caller]
    pub(crate) fn refuses(&self, reason: &str) {
        assert_eq!(self.tells(reason).exits(2), "");
        assert!(self.stderr.len() < 2000, "{}", self.stderr.len());
    }
}
