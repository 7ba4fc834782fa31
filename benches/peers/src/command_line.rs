//! `ntt mul` from two files of digits to a third, against the same job on GMP.

use crate::{big::basics::text, repository};
use harness::{Heat, Job, Pace, Race, Size, Target, Times, input::residues};
use peers::gmp::Integer;
use std::ffi::CString;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn jobs() -> Vec<Job> {
    let race =
        Race { unit: "digit", sizes: "10M", sweeps: &[], target: Target::AtLeast(1.0), heat };
    vec![Job::race("command-line", "`ntt mul`, from text to text", race)]
}

/// Ours is the program itself, so it also pays for starting. Both sides sync their file.
fn heat(size: Size, pace: Pace) -> Times {
    let mut ntt = Command::new(built_binary());
    let folder = std::env::temp_dir().join(format!("exact-ntt-digits-{}", std::process::id()));
    fs::create_dir(&folder).unwrap();
    let (long, short) = size.lengths();
    for (name, seed, len) in [("a", 1, long), ("b", 2, short)] {
        let digits = residues(seed, len, 10).into_iter().map(|digit| b'0' + digit as u8);
        fs::write(folder.join(name), digits.chain([b'\n']).collect::<Vec<_>>()).unwrap();
    }
    ntt.args(["mul", "@a", "@b", "--output", "ours"]).current_dir(&folder);

    let written = |name| text(&fs::read(folder.join(name)).unwrap());
    let mut heat = Heat::default();
    heat.enter("ntt", || assert!(ntt.status().unwrap().success()), |()| written("ours"));
    heat.enter("GMP", || on_gmp(&folder).unwrap(), |()| written("theirs"));
    let times = heat.run(pace);
    fs::remove_dir_all(folder).unwrap();
    times
}

fn on_gmp(folder: &Path) -> std::io::Result<()> {
    let read = |name| -> std::io::Result<Integer> {
        Ok(Integer::from_decimal(&CString::new(fs::read(folder.join(name))?)?))
    };
    let digits = read("a")?.mul(&read("b")?).to_decimal();
    let mut file = File::create(folder.join("theirs"))?;
    file.write_all(digits.as_bytes())?;
    file.write_all(b"\n")?;
    file.sync_all()
}

/// Built apart, as `cargo install` would, so that its dependencies do not touch the peers'.
fn built_binary() -> PathBuf {
    let target = std::env::current_exe().unwrap().with_file_name("command-line");
    let status = Command::new("cargo")
        .args([
            "build",
            "--release",
            "--quiet",
            "--features",
            "cli",
            "--bin",
            "ntt",
            "--target-dir",
        ])
        .arg(&target)
        .current_dir(repository())
        .status();
    assert!(status.unwrap().success(), "ntt does not build");
    target.join("release/ntt")
}
