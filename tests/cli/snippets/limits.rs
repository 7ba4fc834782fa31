//! Input past each limit, and the words that the panic must have.

use super::Cases;

impl Cases {
    pub fn limits(&mut self) {
        for (line, cause) in [
            ("convolve|2|1|1", "2 is not an odd prime"),
            ("convolve|65|1|1", "65 is not an odd prime"),
            ("convolve|3221225473|1|1", "below 2^31"),
            ("convolve|641|zeros 67108864|0 0", "at most 67108864 terms, not 67108865"),
            ("convolve|998244353|zeros 67108864|0 0", "at most 67108864 terms"),
            ("convolve|1000000007|zeros 67108864|0 0", "at most 67108864 terms"),
            ("mod|0|1|1", "the modulus is zero"),
            ("mod|7|zeros 67108864|0 0", "at most 67108864 terms"),
            ("decimal||12a|1", "not a decimal integer"),
            ("decimal||1|-", "not a decimal integer"),
            ("decimal||--1|1", "not a decimal integer"),
            ("inv|17|17 1|4", "constant term"),
            ("inv|17||4", "constant term"),
            ("log|17|2 1|4", "constant term"),
            ("exp|17|1 1|4", "constant term"),
            ("inv|17|1|33554433", "at most 33554432 terms"),
            ("sqrt|17|0|33554433", "at most 33554432 terms"),
            ("log|17|1|18", "at most 17 terms"),
            ("exp|17|0|18", "at most 17 terms"),
            ("pow|17|1 1|18 2", "at most 17 terms"),
            ("quotient|17|1 2|0 17", "the zero polynomial"),
            ("quotient|17|zeros 33554433|1", "at most 33554432 terms"),
            ("evaluate|17|1|zeros 33554433", "at most 33554432 terms"),
            ("product|17|zeros 33554432,1 1,|", "at most 33554432 terms, not 33554433"),
            ("shift|17|zeros 18|1", "at most 17 terms"),
            ("interpolate|17|1 2 18|4 5 4", "distinct modulo 17"),
            ("interpolate|17|1 2 3|4 5", "3 values for 3 points, not 2"),
            ("nth|17|1|0 1 1", "needs 2 initial terms, not 1"),
            ("nth|17|1|0 zeros 16777217", "at most 16777216 terms"),
            ("xor|2|1|1", "2 is not an odd number"),
            ("xor|3221225473|1|1", "below 2^31"),
            ("and|17|zeros 67108865|1", "at most 67108864 terms"),
            ("subset|17|1|zeros 4194305", "at most 4194304 terms"),
        ] {
            self.add::<u32>(line.into(), Err(cause));
        }
    }
}
