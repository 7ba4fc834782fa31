//! Runs the including test binary once more on each other back end.

use std::io::Write;
use std::process::Command;

const VARIABLE: &str = "EXACT_NTT_BACKEND";

/// The back end is fixed per process, so each other one gets a child process. With the variable
/// set, only that back end runs.
pub fn rerun_on_other_backends(current: &str) {
    // Written past the test harness's capture, so that the report always shows.
    let report = |line: String| std::io::stderr().write_all((line + "\n").as_bytes()).unwrap();
    let order: &[&str] = match current {
        "avx512" => &["avx512", "avx2", "portable"],
        "avx2" => &["avx2", "portable"],
        "neon" => &["neon", "portable"],
        _ => &["portable"],
    };
    if let Some(cap) = std::env::var_os(VARIABLE).filter(|cap| !cap.is_empty()) {
        let allowed = match cap.to_str() {
            Some("avx512") => current != "neon",
            Some("avx2" | "neon") => cap == current || current == "portable",
            _ => current == "portable",
        };
        assert!(allowed, "{VARIABLE}={cap:?} chose {current}");
        return report(format!("{VARIABLE}={cap:?}: testing only the {current} back end"));
    }
    for lacking in ["avx512", "avx2", "neon"].iter().filter(|name| !order.contains(name)) {
        report(format!("NOT TESTED: this CPU lacks the {lacking} back end"));
    }
    for name in &order[1..] {
        let program = std::env::current_exe().unwrap();
        let run = Command::new(program).env(VARIABLE, name).output().unwrap();
        let printed = String::from_utf8_lossy(&run.stdout) + String::from_utf8_lossy(&run.stderr);
        assert!(run.status.success(), "the {name} back end failed:\n{printed}");
        assert!(printed.contains(&format!("only the {name} back end")), "{printed}");
        report(format!("the same tests pass on the {name} back end"));
    }
}
