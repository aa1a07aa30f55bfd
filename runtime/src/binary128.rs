//! `long double`, which CDR has as IEEE 754's binary128, to and from the `f64` that stands for it.

const FRACTION_BITS: u32 = 112;
const EXTRA_BITS: u32 = FRACTION_BITS - 52;
/// How much greater the bias of its exponent is than that of an `f64`.
const REBIAS: i32 = 16383 - 1023;
const NOT_FINITE: i32 = 0x7fff;

/// Converts without loss.
pub(crate) fn from_f64(value: f64) -> u128 {
    let bits = value.to_bits();
    let (exponent, fraction) = ((bits >> 52 & 0x7ff) as i32, bits & ((1 << 52) - 1));
    let (exponent, fraction) = match (exponent, fraction) {
        (0, 0) => (0, 0),
        (0x7ff, _) => (NOT_FINITE, fraction),
        // A number that is subnormal as an `f64` is a normal number in binary128.
        (0, _) => {
            let shift = fraction.leading_zeros() - 11;
            (REBIAS + 1 - shift as i32, (fraction << shift) & ((1 << 52) - 1))
        }
        _ => (exponent + REBIAS, fraction),
    };
    u128::from(bits >> 63) << 127
        | (exponent as u128) << FRACTION_BITS
        | u128::from(fraction) << EXTRA_BITS
}

/// The nearest `f64`.
pub(crate) fn to_f64(bits: u128) -> f64 {
    let (exponent, fraction) =
        ((bits >> FRACTION_BITS) as i32 & NOT_FINITE, bits & ((1 << FRACTION_BITS) - 1));
    let magnitude = match exponent - REBIAS {
        _ if exponent == NOT_FINITE && fraction != 0 => f64::NAN,
        0x7ff.. => f64::INFINITY,
        ..-53 => 0.0,
        exponent => {
            let shift = EXTRA_BITS + (1 - exponent).max(0) as u32;
            let whole = 1 << FRACTION_BITS | fraction;
            // This rounds to the nearest value, and a tie to even. A carry runs on into the
            // exponent, as it should.
            let rounded = (whole + (1 << (shift - 1)) - 1 + (whole >> shift & 1)) >> shift;
            f64::from_bits((((exponent - 1).max(0) as u64) << 52) + rounded as u64)
        }
    };
    if bits >> 127 == 1 { -magnitude } else { magnitude }
}
