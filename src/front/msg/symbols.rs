//! Recognises unit symbols, which tell `angle[rad]` from `data[i]`.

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

/// Whether every word of the text is the symbol or the name of a unit.
pub(crate) fn reads_as_unit(text: &str) -> bool {
    let mut words =
        text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).peekable();
    let has_sign = text.contains(['%', '\u{b0}', '\u{2030}']);
    (words.peek().is_some() || has_sign) && !text.contains(['+', ':']) && words.all(is_unit)
}

fn is_unit(word: &str) -> bool {
    let among = |list: &str, word: &str| list.split(' ').any(|symbol| symbol == word);
    let lower = word.to_lowercase();
    // On its own, a `b` is a variable.
    (among(METRIC, word) && word != "b")
        || PREFIXES
            .iter()
            .any(|prefix| word.strip_prefix(prefix).is_some_and(|rest| among(METRIC, rest)))
        || among(OTHER, &lower)
        || matches!(&*lower, "bits" | "secs" | "rads" | "degs" | "ohms")
        || lower.strip_suffix('s').is_some_and(|singular| among(OTHER, singular))
}
