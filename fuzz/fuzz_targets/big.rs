#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| checks::big::check(data));
