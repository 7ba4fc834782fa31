//! What Linux says about the machine and this process.

/// The value on the first line `key: value` of a file.
fn field(path: &str, key: &str) -> String {
    let text = std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let found = text.lines().filter_map(|line| line.split_once(':')).find(|x| x.0.trim() == key);
    found.map_or("unknown", |(_, value)| value.trim()).into()
}

fn bytes(path: &str, key: &str) -> f64 {
    let kibibytes = field(path, key).trim_end_matches(" kB").parse::<f64>();
    1024.0 * kibibytes.unwrap_or_else(|_| panic!("{path} gives no {key}"))
}

pub(crate) fn hardware() -> String {
    let [name, family, model] =
        ["model name", "cpu family", "model"].map(|key| field("/proc/cpuinfo", key));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let memory = bytes("/proc/meminfo", "MemTotal") / f64::from(1 << 30);
    format!("{name} (family {family}, model {model}), {cores} cores, {memory:.0} GiB")
}

/// The bytes that this process has in memory, once `malloc` has given back what is free.
pub fn resident_bytes() -> f64 {
    // SAFETY: the call has no preconditions.
    unsafe { libc::malloc_trim(0) };
    bytes("/proc/self/status", "VmRSS")
}

/// The most that this process has ever had in memory.
pub fn peak_resident_bytes() -> f64 {
    bytes("/proc/self/status", "VmHWM")
}

/// Runs `timed` with this thread held to each of two cores in turn, and gives the seconds at their
/// mean speed. Virtual cores can differ by half, which would otherwise decide a ratio.
pub fn on_two_cores(mut timed: impl FnMut() -> f64) -> f64 {
    let size = size_of::<libc::cpu_set_t>();
    // SAFETY: a set is plain bits, each call gets its true size, and each core lies inside it.
    unsafe {
        let mut allowed: libc::cpu_set_t = std::mem::zeroed();
        assert_eq!(libc::sched_getaffinity(0, size, &mut allowed), 0);
        let cores = (0..8 * size).filter(|&core| libc::CPU_ISSET(core, &allowed)).take(2);
        let speed = |core| {
            let mut only: libc::cpu_set_t = std::mem::zeroed();
            libc::CPU_SET(core, &mut only);
            assert_eq!(libc::sched_setaffinity(0, size, &only), 0);
            1.0 / timed()
        };
        let speeds: Vec<f64> = cores.map(speed).collect();
        assert_eq!(libc::sched_setaffinity(0, size, &allowed), 0);
        speeds.len() as f64 / speeds.iter().sum::<f64>()
    }
}
