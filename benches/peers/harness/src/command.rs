//! The command line. It starts a process for each job, since a process has one back end and pool.

use crate::job::Work;
use crate::report::VERDICT_MARK;
use crate::{Job, Options, Pace, Result, Size, system};
use clap::Parser;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};

/// Times exact-ntt beside its peers, compares the answers, and prints Markdown.
#[derive(Parser)]
#[command(name = "race", override_usage = "race [OPTIONS] [sweep] [JOB]...\n       race list")]
struct Arguments {
    /// The jobs, or all if none is named. `mod` names every job that starts with `mod-`, and
    /// `headline` those behind the README's table.
    /// After `sweep`, they run over the sizes in between, and are drawn into docs/charts
    #[arg(value_name = "JOB")]
    words: Vec<String>,
    /// Other sizes, such as 1500,33k,1Mx5k. For a sweep, the first and the last
    #[arg(long, value_delimiter = ',')]
    sizes: Vec<Size>,
    /// Fewer rounds. With this or --sizes, a sweep draws no chart
    #[arg(long)]
    quick: bool,
    /// Holds exact-ntt to this back end, and leaves the peers as they are
    #[arg(long, value_parser = ["avx2-512", "avx2", "portable"])]
    cap: Option<String>,
    /// Runs the job with exactly this name in this process, so that a profiler or debugger sees it
    #[arg(long, value_name = "JOB")]
    here: Option<String>,
}

/// Runs the command line over `jobs`, before the process has a second thread or a back end.
/// `software` names the entrants' versions and the back end, and sweeps draw into `charts`.
pub fn main(jobs: fn() -> Vec<Job>, software: fn() -> String, charts: &Path) -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(cap) = &arguments.cap {
        // SAFETY: the process has one thread.
        unsafe { std::env::set_var("EXACT_NTT_BACKEND", cap) };
    }
    match run(&jobs(), software, charts, arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("race: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(jobs: &[Job], software: fn() -> String, charts: &Path, arguments: Arguments) -> Result<()> {
    let sweep = arguments.words.first().is_some_and(|word| word == "sweep");
    let is_offered = |job: &&Job| match &job.work {
        Work::Race(race) => !sweep || !race.sweeps.is_empty(),
        Work::Measure(_) => !sweep,
        Work::Probe(_) => arguments.here.is_some(),
    };
    let offered: Vec<_> = jobs.iter().filter(is_offered).collect();
    let unknown = |name| {
        let list = if sweep { "race sweep list" } else { "race list" };
        format!("no job is called `{name}`; `{list}` names them")
    };
    if let Some(name) = &arguments.here {
        let job = offered.iter().find(|job| job.name == *name).ok_or_else(|| unknown(name))?;
        return run_here(job, sweep, charts, &arguments);
    }
    let names = &arguments.words[usize::from(sweep)..];
    if names == ["list"] {
        offered.iter().for_each(|job| println!("{:<28} {}", job.name, job.title));
        return Ok(());
    }
    if let Some(name) = names.iter().find(|name| !offered.iter().any(|job| job.answers_to(name))) {
        return Err(unknown(name).into());
    }
    let cap = arguments.cap.as_ref().map(|cap| format!(" Capped to `{cap}`.")).unwrap_or_default();
    println!("{}. {}.{cap}", system::hardware(), software());
    let is_named = |job: &&Job| names.is_empty() || names.iter().any(|name| job.answers_to(name));
    run_all(&offered.into_iter().filter(is_named).collect::<Vec<_>>())
}

/// A job that fails does not stop the others.
fn run_all(jobs: &[&Job]) -> Result<()> {
    let mut summary = String::from("\n### Summary\n\n| Job | Result |\n| --- | --- |\n");
    let mut failures = Vec::new();
    for job in jobs {
        println!("\n### {} (`race {}`)\n", job.title, job.name);
        let verdicts = run_apart(job).unwrap_or_else(|error| {
            failures.push(format!("{} failed: {error}", job.name));
            vec!["**Failed.**".into()]
        });
        summary.extend(verdicts.iter().map(|verdict| format!("| {} | {verdict} |\n", job.title)));
    }
    if jobs.len() > 1 {
        print!("{summary}");
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("; ").into()) }
}

/// Passes on what the job prints, and returns its verdicts.
fn run_apart(job: &Job) -> Result<Vec<String>> {
    let mut child = Command::new(std::env::current_exe()?)
        .args(["--here", &job.name])
        .args(std::env::args_os().skip(1))
        .envs(job.cap.map(|backend| ("EXACT_NTT_BACKEND", backend)))
        .stdout(Stdio::piped())
        .spawn()?;
    let mut verdicts = Vec::new();
    for line in BufReader::new(child.stdout.take().ok_or("no pipe")?).lines() {
        let line = line?;
        println!("{line}");
        verdicts.extend(line.strip_prefix(VERDICT_MARK).map(String::from));
    }
    let status = child.wait()?;
    if status.success() { Ok(verdicts) } else { Err(status.to_string().into()) }
}

fn run_here(job: &Job, sweep: bool, charts: &Path, arguments: &Arguments) -> Result<()> {
    let pace = if arguments.quick { Pace::QUICK } else { Pace::FULL };
    let options = Options { pace, sizes: arguments.sizes.clone(), cap: arguments.cap.clone() };
    // A probe inherits the threads of the job that started it.
    if !matches!(job.work, Work::Probe(_)) {
        // SAFETY: the process has one thread.
        unsafe { std::env::set_var("RAYON_NUM_THREADS", job.threads.to_string()) };
    }
    match &job.work {
        Work::Race(race) if sweep => {
            let is_standard = !arguments.quick && options.sizes.is_empty();
            race.sweep(job, &options, is_standard.then_some(charts))?;
        }
        Work::Race(race) => race.run(&options),
        Work::Measure(measure) => measure(&options)?,
        Work::Probe(read) => {
            let size = options.sizes.first().ok_or("a probe needs a size")?;
            read(*size).iter().for_each(|reading| println!("{reading}"));
        }
    }
    Ok(())
}

/// Runs a `Job::probe` in a fresh process, and returns its `N` readings.
pub fn run_probe<const N: usize>(name: &str, size: Size) -> Result<[f64; N]> {
    let (long, short) = size.lengths();
    let output = Command::new(std::env::current_exe()?)
        .args(["--here", name, "--sizes", &format!("{long}x{short}")])
        .stderr(Stdio::inherit())
        .output()?;
    let text = String::from_utf8(output.stdout)?;
    let readings: Vec<f64> = text.lines().filter_map(|line| line.parse().ok()).collect();
    readings.try_into().map_err(|_| format!("{name} failed at {size}: {}", output.status).into())
}
