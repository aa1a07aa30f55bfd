//! Recognises unit symbols, which tell `angle[rad]` from `data[i]`.

use crate::text::{is_listed, split_words};

/// Symbols that take a metric prefix.
const METRIC: &str = "m s g A K mol cd Hz N Pa J W V C F T H S Wb L lm lx rad sr Ohm ohm \u{3a9} \u{2126} \
    bar Wh Ah As Nm Ns VA eV B b bit bps sec deg G";

const PREFIXES: [&str; 15] =
    ["p", "n", "u", "\u{b5}", "\u{3bc}", "m", "c", "d", "h", "k", "K", "M", "G", "Ki", "Mi"];

/// Other symbols and names, in the singular and in lower case.
const OTHER: &str = "h hr hour min minute second millisecond microsecond nanosecond day degree radian degc \
    degf dege celsius kelvin fahrenheit meter metre millimeter millimetre centimeter centimetre \
    kilometer kilometre gram kilogram newton volt amp ampere watt joule pascal hertz tesla gauss \
    liter litre ml in inch ft foot feet mi mile mph kph kmh knot kn lb lbf oz psi atm rpm rps rev dps \
    fps db dbm dbhz px pixel ppm pct percent tick byte baud lux hz per";

/// Names that keep a bracket a unit in the middle of a sentence. They are too common as variables
/// or as words to tell an index or a table's column of units, so they are not in `OTHER`.
const COUNTED: &str = "cell count step sample pulse frame cycle point packet beam turn revolution rotation \
    unit percentage ratio norm normalized normalised unitless dimensionless bool boolean enum lsb pwm adc \
    rad deg sec msec usec nsec mps kmph kt cc gal yd nmi ton tonne psu ntu ppb ppt dba dbi dbfs mmhg torr \
    lumen candela coulomb farad henry ohm bar millibar week month year millivolt milliamp milliampere \
    kilowatt kilohertz megahertz kilobyte megabyte gigabyte micrometer micrometre micron mah kwh \
    米 毫米 厘米 秒 毫秒 度 弧度 м мм см км с мс кг рад град";

/// Whether any word of the text is the symbol or the name of a unit.
pub(crate) fn mentions_unit(text: &str) -> bool {
    if text.contains(['%', '\u{b0}', '\u{2030}', '\u{2103}']) {
        return true;
    }
    let is_phrase = text.contains(' ');
    for word in split_words(text, |c| !c.is_alphabetic() && c != '\'') {
        // In a phrase, these are English words.
        if is_phrase && matches!(word, "in" | "per" | "us") {
            continue;
        }
        let lower = word.to_lowercase();
        let singular = lower.strip_suffix('s').unwrap_or(&lower);
        if is_unit(word) || is_listed(&lower, COUNTED) || is_listed(singular, COUNTED) {
            return true;
        }
    }
    false
}

/// Whether every word of the text is the symbol or the name of a unit.
pub(crate) fn reads_as_unit(text: &str) -> bool {
    let words = split_words(text, |c| !c.is_alphabetic());
    let has_sign = text.contains(['%', '\u{b0}', '\u{2030}']);
    (!words.is_empty() || has_sign)
        && !text.contains(['+', ':'])
        && words.iter().all(|word| is_unit(word))
}

fn is_unit(word: &str) -> bool {
    let lower = word.to_lowercase();
    // On its own, a `b` is a variable.
    (is_listed(word, METRIC) && word != "b")
        || PREFIXES
            .iter()
            .any(|prefix| word.strip_prefix(prefix).is_some_and(|rest| is_listed(rest, METRIC)))
        || is_listed(&lower, OTHER)
        || matches!(&*lower, "bits" | "secs" | "rads" | "degs" | "ohms")
        || lower.strip_suffix('s').is_some_and(|singular| is_listed(singular, OTHER))
}
