//! Checks of the arithmetic on cases that any few bytes describe, with oracles that use no transform.

pub mod big;
mod expand;
mod modular;
mod oracle;
pub mod products;
