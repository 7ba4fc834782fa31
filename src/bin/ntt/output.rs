//! Writes the answer to standard output, or whole or not at all to a file.

use crate::failure::{Failure, Result};
use crate::{answer::Answer, draft, progress::Progress};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub enum Destination {
    StandardOutput,
    /// A device or a pipe, which a rename would destroy.
    Stream(PathBuf),
    File(PathBuf),
}

impl Destination {
    /// Fails now, and not after the work, if the file cannot be written.
    pub fn checked(path: Option<PathBuf>) -> Result<Self> {
        let names_stdout =
            |path: &PathBuf| path == Path::new("-") || path == Path::new("/dev/stdout");
        let Some(path) = path.filter(|path| !names_stdout(path)) else {
            return Ok(Self::StandardOutput);
        };
        if fs::metadata(&path).is_ok_and(|found| !found.is_file() && !found.is_dir()) {
            return Ok(Self::Stream(path));
        }
        match draft::check(&follow_links(&path)) {
            Ok(()) => Ok(Self::File(path)),
            Err(error) => Err(cannot_write(&path, &error)),
        }
    }

    pub fn write(&self, answer: &Answer, progress: &mut Progress) -> Result<()> {
        // What reads a pipe may well print to the terminal that shows the stage.
        match self {
            Self::File(path) => progress.stage(format!("writing {}", path.display())),
            _ => progress.clear(),
        }
        let (written, name) = match self {
            Self::StandardOutput => (answer.write_to(io::stdout().lock()), Path::new("the answer")),
            Self::Stream(path) => (File::create(path).and_then(|to| answer.write_to(to)), &**path),
            Self::File(path) => {
                (draft::replace(&follow_links(path), |to| answer.write_to(to)), &**path)
            }
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(cannot_write(name, &error)),
            _ => Ok(()),
        }
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::Data(format!("cannot write {}: {error}", path.display()))
}

/// A link stays a link, and the file that it names is replaced, even one that is yet to exist.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}
