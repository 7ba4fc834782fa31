//! Replaces a file in one step, so that no failure or interrupt leaves a part of the new one.

use signal_hook::{consts, flag};
use std::fs::{File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use tempfile::{Builder, TempPath};

const PREFIX: &str = ".ntt-";

/// Fails if [`replace`] could not begin.
pub fn check(path: &Path) -> io::Result<()> {
    permissions(path)?;
    tempfile::tempfile_in(folder(path)?).map(drop)
}

/// The new file gets the old one's permissions. This is the program's last work, as it takes over
/// the signals that would end it.
pub fn replace(path: &Path, write: impl Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let (folder, permissions) = (folder(path)?, permissions(path)?);
    let fill = |file: &File, stop: &AtomicBool| {
        permissions.clone().map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        write(&mut Stoppable { file, stop })?;
        file.sync_all()
    };
    let draft = nameless(folder, fill).or_else(|_| named(folder, fill))?;
    draft.persist(path).map_err(|failed| failed.error)
}

/// The draft gets a name only once it is complete, so even a kill leaves nothing.
#[cfg(target_os = "linux")]
fn nameless(
    folder: &Path,
    fill: impl Fn(&File, &AtomicBool) -> io::Result<()>,
) -> io::Result<TempPath> {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666))?);
    fill(&file, &AtomicBool::new(false))?;
    catch_signals()?;
    let source = format!("/proc/self/fd/{}", file.as_raw_fd());
    let link = |name: &Path| Ok(linkat(CWD, &source, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
    Ok(Builder::new().prefix(PREFIX).make_in(folder, link)?.into_temp_path())
}

#[cfg(not(target_os = "linux"))]
fn nameless(_: &Path, _: impl Fn(&File, &AtomicBool) -> io::Result<()>) -> io::Result<TempPath> {
    Err(ErrorKind::Unsupported.into())
}

/// For file systems where every file has a name. A signal fails the write, which removes the draft.
fn named(
    folder: &Path,
    fill: impl Fn(&File, &AtomicBool) -> io::Result<()>,
) -> io::Result<TempPath> {
    let stop = catch_signals()?;
    let draft = Builder::new().prefix(PREFIX).make_in(folder, |name| File::create_new(name))?;
    fill(draft.as_file(), &stop)?;
    Ok(draft.into_temp_path())
}

/// From now on, a request to end the program only sets the flag.
fn catch_signals() -> io::Result<Arc<AtomicBool>> {
    let stop = Arc::default();
    for &signal in consts::TERM_SIGNALS {
        flag::register(signal, Arc::clone(&stop))?;
    }
    // A hangup must not stop a job under `nohup`, and a write past the size limit fails by itself.
    #[cfg(unix)]
    for signal in [consts::SIGHUP, consts::SIGXFSZ] {
        flag::register(signal, Arc::default())?;
    }
    Ok(stop)
}

struct Stoppable<'a> {
    file: &'a File,
    stop: &'a AtomicBool,
}

impl Write for Stoppable<'_> {
    /// A mebibyte at a time, so that an interrupt is soon seen.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stop.load(Ordering::Relaxed) {
            return Err(io::Error::other("interrupted"));
        }
        self.file.write(&bytes[..bytes.len().min(1 << 20)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

fn folder(path: &Path) -> io::Result<&Path> {
    let folder = path.parent().ok_or(ErrorKind::NotFound)?;
    Ok(if folder.as_os_str().is_empty() { Path::new(".") } else { folder })
}

/// Those of the old file, if any. It is opened because a rename would ignore its protection.
fn permissions(path: &Path) -> io::Result<Option<Permissions>> {
    match File::options().write(true).open(path) {
        Ok(old) => Ok(Some(old.metadata()?.permissions())),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_signal_removes_a_named_draft() {
        let folder = tempfile::tempdir().unwrap();
        let files = || std::fs::read_dir(&folder).unwrap().count();
        let write = |signal| {
            named(folder.path(), |file, stop| {
                assert_eq!(files(), 1);
                signal_hook::low_level::raise(signal)?;
                Stoppable { file, stop }.write_all(b"42")
            })
        };
        for signal in [consts::SIGINT, consts::SIGTERM, consts::SIGQUIT] {
            assert_eq!(write(signal).unwrap_err().to_string(), "interrupted");
            assert_eq!(files(), 0);
        }
        assert_eq!(std::fs::read(write(consts::SIGHUP).unwrap()).unwrap(), b"42");
    }
}
