//! Runs the including test binary once more on each other back end.

use std::io::Write;
use std::process::Command;

const VARIABLE: &str = "EXACT_NTT_BACKEND";

/// Whether `avx2` has its variant with registers of 512 bits, which the cap `avx2-512` names.
fn has_512_bits() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// The back end is fixed per process, so each other one gets a child process. With the variable
/// set, only that back end runs.
pub fn rerun_on_other_backends(current: &str) {
    // Written past the test harness's capture, so that the report always shows.
    let report = |line: String| std::io::stderr().write_all((line + "\n").as_bytes()).unwrap();
    let cap = std::env::var(VARIABLE).unwrap_or_default();
    let order: &[&str] = match current {
        "avx512" => &["avx512", "avx2-512", "avx2", "portable"],
        "avx2" if has_512_bits() && cap != "avx2" => &["avx2-512", "avx2", "portable"],
        "avx2" => &["avx2", "portable"],
        "neon" => &["neon", "portable"],
        _ => &["portable"],
    };
    if !cap.is_empty() {
        let allowed = match cap.as_str() {
            "avx512" => current != "neon",
            "avx2-512" | "avx2" | "neon" => cap.starts_with(current) || current == "portable",
            _ => current == "portable",
        };
        assert!(allowed, "{VARIABLE}={cap:?} chose {current}");
        return report(format!("{VARIABLE}={cap:?}: testing only the {} back end", order[0]));
    }
    for lacking in
        ["avx512", "avx2-512", "avx2", "neon"].iter().filter(|name| !order.contains(name))
    {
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
