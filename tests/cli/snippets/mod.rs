//! Compiles what `ntt snippet` prints as a judge does, and checks its answers.

mod algebra;
mod cases;
mod limits;
mod products;

use crate::support::{ntt, run};
use cases::Cases;
use std::path::Path;
use std::process::Command;

const PARTS: [&str; 8] =
    ["modint", "convolve", "any-mod", "bigint", "series", "poly", "recurrence", "bitwise"];

fn printed(names: &[&str]) -> String {
    ntt(&[&["snippet"], names].concat()).out
}

/// A file of the repository. A checkout on Windows may have given it other line ends.
fn read(path: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    std::fs::read_to_string(path).unwrap().replace('\r', "")
}

/// The compiler must have nothing to say.
fn compile(source: &str, flags: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["-", "--crate-name=solution"]).args(flags).arg("--out-dir").arg(folder.path());
    let compiled = run(&mut rustc, source.as_bytes());
    assert!(compiled.code == Some(0) && compiled.err.is_empty(), "{}", compiled.err);
    folder
}

/// What the program prints. It must succeed.
fn compile_and_run(source: &str, flags: &[&str], input: &str) -> String {
    let folder = compile(source, flags);
    let ran = run(&mut Command::new(folder.path().join("solution")), input.as_bytes());
    assert_eq!(ran.code, Some(0), "{}", ran.err);
    ran.out
}

#[test]
fn each_part_comes_once_with_what_it_needs() {
    let parts = |names: &[&str]| {
        let text = printed(names);
        assert!(text.starts_with("mod ntt {\n") && text.ends_with("\n}\n"));
        let copies = |part| text.matches(&format!("\n// {part}: ")).map(move |_| part).collect();
        let parts = PARTS.map::<_, Vec<_>>(copies).concat();
        assert_eq!(text.matches("\n// Limits: ").count(), parts.len());
        parts
    };
    for alone in ["modint", "convolve", "bitwise"] {
        assert_eq!(parts(&[alone]), [alone]);
    }
    for part in ["any-mod", "series", "recurrence"] {
        assert_eq!(parts(&[part, "convolve", part]), ["convolve", part]);
    }
    assert_eq!(parts(&["bigint"]), ["convolve", "any-mod", "bigint"]);
    assert_eq!(parts(&["poly", "modint"]), ["modint", "convolve", "series", "poly"]);
    assert_eq!(parts(&["all", "poly"]), PARTS);
    let catalogue = printed(&[]);
    let names = catalogue.lines().map(|line| line.split(' ').next().unwrap());
    assert!(names.eq(PARTS.into_iter().chain(["all"])));
}

#[test]
fn sizes_suit_the_judges() {
    assert!(printed(&["convolve"]).len() < 12 << 10);
    let all = printed(&["all"]);
    assert!(all.len() < 48 << 10 && all.is_ascii() && all.lines().all(|line| line.len() <= 100));
}

#[test]
fn ready_made_files_are_what_the_command_prints() {
    for names in [&["convolve"][..], &["modint"], &["modint", "series"], &["all"]] {
        let path = format!("snippets/ready/{}.rs", names.join("_"));
        assert!(read(&path) == printed(names), "run: ntt snippet {} > {path}", names.join(" "));
    }
}

#[test]
fn each_part_alone_has_no_warning_in_either_edition() {
    for part in PARTS {
        let source = printed(&[part]) + "fn main() {}";
        for edition in ["--edition=2021", "--edition=2024"] {
            compile(&source, &[edition, "--emit=metadata"]);
        }
    }
}

#[test]
fn the_solution_in_the_manual_counts_connected_graphs() {
    let manual = read("docs/snippets.md");
    let (_, rest) = manual.split_once("```rust,ignore\n").unwrap();
    let source = rest.split_once("```").unwrap().0.to_string() + &printed(&["modint", "series"]);
    let counts = compile_and_run(&source, &["--edition=2024"], "20\n");
    // The last is the count for 20 vertices, modulo 10^9 + 7.
    assert!(
        counts.starts_with("1\n1\n4\n38\n728\n") && counts.ends_with("\n301136759\n"),
        "{counts}"
    );
}

#[test]
fn modint_agrees_with_plain_integers() {
    let source = printed(&["modint"]) + include_str!("../judge/modint.rs");
    assert_eq!(compile_and_run(&source, &["--edition=2021"], ""), "done\n");
}

#[test]
fn the_detected_path_gives_the_right_answers() {
    Cases::all().check(&printed(&["all"]), &["--edition=2021", "-O"]);
}

#[test]
fn the_portable_path_gives_the_right_answers() {
    let text = printed(&["all"]);
    let on_another_cpu = text.replace(r#"target_arch = "x86_64""#, "any()");
    assert!(on_another_cpu != text);
    // Contestants also run debug builds, where an overflow panics.
    Cases::all().check(&on_another_cpu, &["--edition=2024"]);
}
