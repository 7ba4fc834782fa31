//! What a thread's pool keeps when it is over its limit.

use super::memory::Scratch;

#[test]
#[cfg_attr(miri, ignore = "too large")]
fn a_small_excess_costs_only_its_own_pages() {
    // With their alignment, three buffers pass the limit by 4, 10 and 16 MiB.
    let partly = if cfg!(target_os = "linux") { 26 } else { 20 };
    for (mib, kept) in [(8, 24), (10, partly), (12, 24), (14, 28)] {
        let rounds = std::thread::spawn(move || {
            [(); 3].map(|()| {
                let mut buffers = [(); 3].map(|()| Scratch::<[u64; 512]>::new(mib << 8));
                let pages = buffers.iter_mut().flat_map(|buffer| buffer.iter_mut());
                pages.map(|page| std::mem::replace(&mut page[511], 1)).sum::<u64>() >> 8
            })
        });
        assert_eq!(rounds.join().unwrap(), [0, kept, kept], "buffers of {mib} MiB");
    }
}
