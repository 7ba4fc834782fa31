//! The fuzz targets' checks on seeded cases. This is what `scripts/cross-test --quick` runs: it
//! reaches every kind of product, and builds far faster than the test suite.

#[path = "../../tests/common/backends.rs"]
mod backends;

fn run(cases: u64, check: fn(&[u8])) {
    for seed in 0..cases {
        let mut data = [0; 256];
        fastrand::Rng::with_seed(seed).fill(&mut data);
        assert!(std::panic::catch_unwind(|| check(&data)).is_ok(), "seed {seed} fails");
    }
}

#[test]
fn every_backend_passes() {
    backends::rerun_on_other_backends(&exact_ntt::backend().to_string());
}

#[test]
fn products() {
    run(400, checks::products::check);
}

#[test]
fn big() {
    run(150, checks::big::check);
}
