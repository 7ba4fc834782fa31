//! Feeds the parsers far more texts than a process for each would allow.

#[path = "../../src/bin/ntt/parse/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the commands use the rest")]
mod parse;

use rand_010::{RngExt, SeedableRng, rngs::StdRng};

#[rustfmt::skip]
const PIECES: [&str; 48] = [
    "0", "1", "7", "23", "000", "456", "0x", "e", "E+", ".", "...", "x", "X", "λ", "^", "**", "*",
    "²", "⁻", "-", "−", "+", " ", " ", "\u{a0}", "\t", "\n", "\r", "\\\n", "\\", ",", ",", ";", "_",
    "\"", "'", "[", "]", "(", ")", "{", "}", "array(", "dtype=", "#", "nan", "```", "\u{feff}",
];

#[test]
fn any_text_is_read_or_refused_at_a_place_within_it() {
    let mut rng = StdRng::seed_from_u64(1);
    let mut accepted = [0; 4];
    for _ in 0..200_000 {
        let pieces = (0..rng.random_range(0..9)).map(|_| PIECES[rng.random_range(0..PIECES.len())]);
        let text = parse::decode(pieces.collect::<String>().as_bytes(), encoding_rs::UTF_8);
        let factor = parse::factor(&text).map(|factor| {
            // What is rewritten must be what `Poly` reads. A long exponent would only take time.
            if let parse::Factor::Polynomial(polynomial) = factor {
                assert!(text.len() > 7 || polynomial.value().is_ok(), "{text:?}");
            }
        });
        let list = |column| parse::list(&text, column).map(drop);
        let results = [factor, list(None), list(Some("2")), parse::formula(&text).map(drop)];
        for (result, count) in results.into_iter().zip(&mut accepted) {
            match result {
                Ok(()) => *count += 1,
                Err(refusal) => assert!(text.is_char_boundary(refusal.offset), "{text:?}"),
            }
        }
    }
    assert!(accepted.iter().all(|&count| count > 1000), "{accepted:?}");
}
