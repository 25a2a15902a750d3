//! Links a release for Linux statically, at a fixed address.
//!
//! It then runs on every Linux, however old. It also starts in half the time, since loading
//! libraries and relocating take longer than all the work on a small file. Cargo's own way, the
//! `crt-static` feature, cannot be turned on from a manifest, so `cargo install` would miss it.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

/// Each library that the standard library asks for, and the archives that take its place.
const LIBRARIES: [(&str, &str); 7] = [
    ("c", "libc.a libgcc_eh.a libgcc.a"),
    ("gcc_s", "libgcc_eh.a libgcc.a"),
    ("dl", "libdl.a"),
    ("m", "libm.a"),
    ("pthread", "libpthread.a"),
    ("rt", "librt.a"),
    ("util", "libutil.a"),
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let [target, host, profile, folder] =
        ["TARGET", "HOST", "PROFILE", "OUT_DIR"].map(|name| env::var(name).unwrap_or_default());
    let is_wanted = target == host && target.ends_with("-linux-gnu") && profile == "release";
    // Some systems keep the archives in a package of their own.
    if !is_wanted || !LIBRARIES.iter().flat_map(|(_, all)| all.split(' ')).all(is_installed) {
        return Ok(());
    }
    // The linker finds these scripts before the shared libraries of the same names.
    for (name, archives) in LIBRARIES {
        fs::write(Path::new(&folder).join(format!("lib{name}.so")), format!("GROUP({archives})"))?;
    }
    for argument in ["-static", "-no-pie", &format!("-L{folder}")] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    Ok(())
}

fn is_installed(archive: &str) -> bool {
    let found = Command::new("cc").arg(format!("-print-file-name={archive}")).output();
    found.is_ok_and(|found| found.stdout.starts_with(b"/"))
}
