#![no_main]

use checks::products::{check, check_huge};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// A huge case takes seconds, so a hash picks it. A marker byte would pass to most mutations of the
/// input, and huge cases would take over the run.
fn is_huge(data: &[u8]) -> bool {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(data).is_multiple_of(512)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| if is_huge(data) {
    check_huge(data)
} else {
    check(data)
});
