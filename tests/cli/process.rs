//! Usage, files, pipes and the terminal.

use crate::support::{NTT, ntt, run};
use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn bad_usage_exits_with_2() {
    for (arguments, cause) in [
        (&[][..], "Usage"),
        (&["divide", "1", "2"], "divide"),
        (&["mul", "1"], "<B>"),
        (&["mul", "1", "2", "3"], "'3'"),
        (&["mul", "--fast", "2"], "no such option"),
        (&["mul", "1", "2", "--mod"], "--mod"),
        (&["mul", "@", "2"], "file name"),
        (&["mul", "1", "2", "--encoding", "morse"], "unknown encoding"),
        (&["convolve", "-", "-"], "only one operand"),
        (&["transform", "1 2"], "--mod"),
        (&["snippet", "convolve", "fft"], "any-mod"),
        (&["completions", "cmd"], "bash"),
    ] {
        ntt(arguments).fails(2, &[cause]);
    }
}

#[test]
fn info_names_the_version_the_back_end_and_the_threads() {
    let mut command = Command::new(NTT);
    command.arg("info").env("EXACT_NTT_BACKEND", "portable").env("RAYON_NUM_THREADS", "3");
    let version = env!("CARGO_PKG_VERSION");
    run(&mut command, b"").prints(format!("version: {version}\nback end: portable\nthreads: 3"));
    assert!(ntt(&["info"]).out.contains(&format!("back end: {}\n", exact_ntt::backend())));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = ntt(&["completions", shell]).out;
        assert!(script.contains("convolve") && script.contains("inverse"), "{shell}");
    }
}

#[test]
fn the_examples_in_the_help_are_true() {
    assert!(ntt(&["--help"]).out.contains("Examples:\n  ntt mul -123 456"));
    for command in ["mul", "convolve", "transform"] {
        let help = ntt(&[command, "--help"]).out;
        let examples =
            help.lines().filter_map(|line| line.strip_prefix("  ntt ")?.split_once("  "));
        assert!(examples.clone().count() >= 2, "{help}");
        for (example, answer) in examples {
            let parts = example.split('"').zip([false, true].into_iter().cycle());
            let words = parts.flat_map(|(part, quoted)| part.split(move |c| c == ' ' && !quoted));
            ntt(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>()).prints(answer.trim());
        }
    }
}

#[test]
fn files_are_named_in_messages() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("é a.txt"), "12\\\n3?").unwrap();
    let here =
        |operand| run(Command::new(NTT).current_dir(&folder).args(["mul", operand, "2"]), b"");
    here("@é a.txt").fails(1, &["operand A (é a.txt), line 2, column 2"]);
    here("é a.txt").fails(1, &["write @é a.txt"]);
    here("@absent").fails(1, &["cannot read operand A (absent)"]);
    here("@.").fails(1, &["cannot read operand A (.)"]);
}

#[test]
fn the_output_file_is_whole_or_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let here = |a, output| {
        run(Command::new(NTT).current_dir(&folder).args(["mul", a, "7", "--output", output]), b"")
    };
    let written = || fs::read_to_string(folder.path().join("out")).unwrap();
    here("1.5", "out").fails(1, &["fraction"]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    here("6", "out").fails(0, &[]);
    assert_eq!(written(), "42\n");
    here("1.5", "out").fails(1, &["fraction"]);
    here("@out", "out").fails(0, &[]);
    assert_eq!(written(), "294\n");
    here("6", "absent/out").fails(1, &["cannot write absent/out"]);
    here("6", ".").fails(1, &["cannot write ."]);
    here("6", "-").prints(42);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Command::new(NTT);
    command.args(["mul", "-", "2"]).stdin(Stdio::piped());
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut child = command.stdout(writer).stderr(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, in case another test's child has the reading end for a moment.
    child.stdin.take().unwrap().write_all(&[b'1'; 100_000]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
mod linux {
    use super::*;
    use crate::support::Run;
    use std::io::Read;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::{path::Path, sync::mpsc, time::Duration};

    /// Runs a shell script in which `$0` is the binary.
    fn shell(folder: &Path, script: &str) -> Run {
        run(Command::new("sh").current_dir(folder).args(["-c", script, NTT]), b"")
    }

    #[test]
    fn a_failed_write_keeps_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("out"), "old").unwrap();
        let script = r#"trap '' XFSZ; ulimit -f 1; "$0" mul -1 1 --mod 1e9000 -o out"#;
        shell(folder.path(), script).fails(1, &["cannot write out"]);
        assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        shell(folder.path(), r#""$0" mul 6 7 > /dev/full"#).fails(1, &["cannot write the answer"]);
    }

    #[test]
    fn links_permissions_and_named_pipes_survive() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        let mode = || fs::metadata(&file).unwrap().permissions().mode() & 0o777;
        symlink("file", &link).unwrap();
        shell(folder.path(), r#"umask 022; "$0" mul 2 3 -o link && cat file"#).prints(6);
        assert_eq!(mode(), 0o644);
        shell(folder.path(), r#"chmod 600 file; "$0" mul 2 4 -o link && cat file"#).prints(8);
        assert_eq!((mode(), link.is_symlink()), (0o600, true));
        let script = r#"mkfifo pipe; "$0" mul 2 5 -o pipe & cat pipe; test -p pipe"#;
        shell(folder.path(), script).prints(10);
    }

    #[test]
    fn oversized_requests_are_refused_in_little_memory() {
        let folder = tempfile::tempdir().unwrap();
        fs::File::create(folder.path().join("sparse")).unwrap().set_len((8 << 30) + 1).unwrap();
        for arguments in ["x^100000000 x^99999999999", "2 3 --mod 9^9999999999", "@sparse 2"] {
            let script = format!(r#"ulimit -d 100000; "$0" mul {arguments}"#);
            shell(folder.path(), &script).fails(1, &["too large", "limit"]);
        }
    }

    #[test]
    fn running_out_of_memory_exits_with_1() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("out"), "old").unwrap();
        for (limit, arguments) in [
            ("-v 2097152", "mul x^100000000 x"),
            ("-v 2097152", "mul 2 x^100000000 -o out"),
            ("-d 100000", "mul x^9000000 x^9000000 -o out"),
            ("-d 100000", "convolve @/dev/zero 1"),
            ("-d 100000", "mul 2 3 --mod 2^4000000000"),
        ] {
            let script = format!(r#"ulimit {limit}; RAYON_NUM_THREADS=2 "$0" {arguments}"#);
            shell(folder.path(), &script).fails(1, &["memory"]);
        }
        assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    fn the_answer_comes_where_no_thread_can_start() {
        let script = r#"ulimit -v 1000000; RUST_MIN_STACK=2000000000 "$0" mul x+1 x-1"#;
        shell(Path::new("."), script).prints("x^2 - 1");
    }

    #[test]
    fn a_signal_during_the_write_leaves_only_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("out"), "old").unwrap();
        // The kernel sends SIGXFSZ when the first block has been written.
        let script = r#"ulimit -c 0; ulimit -f 1; exec "$0" mul -1 1 --mod 1e9000 -o out"#;
        assert_ne!(shell(folder.path(), script).code, Some(0));
        assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    /// Both ends of a new terminal: the screen, and the one that a program writes to.
    fn terminal() -> (fs::File, fs::File) {
        let ends = nix::pty::openpty(None, None).unwrap();
        (ends.master.into(), ends.slave.into())
    }

    #[test]
    fn long_work_shows_its_stage_only_on_a_terminal() {
        let waiting = |stderr: Stdio| {
            let mut command = Command::new(NTT);
            command.args(["mul", "6", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
            command.stderr(stderr).spawn().unwrap()
        };
        let (mut screen, program) = terminal();
        // Each waits for its input, which comes only once the stage has been drawn a few times.
        let children = [waiting(Stdio::piped()), waiting(program.into())];
        let (sender, chunks) = mpsc::channel();
        std::thread::spawn(move || {
            let mut chunk = [0; 256];
            while let Ok(len @ 1..) = screen.read(&mut chunk) {
                sender.send(String::from_utf8_lossy(&chunk[..len]).into_owned()).ok();
            }
        });
        let mut shown = String::new();
        while shown.matches("reading operand B (standard input)").count() < 3 {
            shown += &chunks.recv_timeout(Duration::from_secs(120)).expect("no stage shows");
        }
        for mut child in children {
            child.stdin.take().unwrap().write_all(b"7").unwrap();
            let output = child.wait_with_output().unwrap();
            assert_eq!((&output.stdout[..], &output.stderr[..]), (&b"42\n"[..], &b""[..]));
        }
    }
}
