//! Each peer's best entry points, on its own types, behind safe functions.
//!
//! No public function here is generic or inlined, so the peers' generic code is compiled in this
//! crate, with `-C target-cpu=native`. Limbs and coefficients are lowest first.

pub mod acl;
pub mod dashu;
pub mod flint;
pub mod gmp;
pub mod malachite;
pub mod pi;
pub mod tfhe;
