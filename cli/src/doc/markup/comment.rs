//! Undoes the layout of a comment where it would make prose look like a drawing.

/// A shorter line did not run out of room, so the line below does not continue it.
const SHORTEST_WRAPPED: usize = 50;

pub fn as_prose(lines: &[String]) -> Vec<String> {
    without_hanging_indents(lines.iter().map(|line| unframed(line)).collect())
}

/// Removes the right edge of a box that is drawn with `#`. A line that is centred in such a box
/// loses its indentation.
fn unframed(line: &str) -> String {
    match line.strip_suffix('#') {
        Some(text) if line.len() > 40 && text.starts_with("        ") && text.ends_with("    ") => {
            text.trim()
        }
        Some(text) if line.len() > 40 || text.ends_with('#') => {
            text.trim_end_matches('#').trim_end()
        }
        _ => line,
    }
    .to_owned()
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// Whether a line is mostly letters, and is no item of a list, no row of a table and no equation.
fn is_prose(line: &str) -> bool {
    let text = line.trim();
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    let first = text.split(' ').next().unwrap_or("");
    let is_word = |word: &&str| word.len() >= 3 && word.chars().all(char::is_alphabetic);
    let is_equation = text.contains('=') && text.split(' ').filter(is_word).count() < 4;
    2 * letters >= text.chars().count()
        && first.contains(char::is_alphabetic)
        && !is_equation
        && !text.contains(['|', '`'])
        && !text.contains("   ")
}

/// A paragraph has a hanging indent if its first line runs out of room in mid-sentence, and
/// indented prose goes on below. Such a paragraph is put at the margin, apart from any drawing.
fn without_hanging_indents(lines: Vec<String>) -> Vec<String> {
    if lines.iter().any(|line| line.trim_start().starts_with("```")) {
        return lines;
    }
    let (mut out, mut rest) = (Vec::with_capacity(lines.len()), &lines[..]);
    while let [first, below @ ..] = rest {
        let is_wrapped = indent(first) == 0
            && first.len() >= SHORTEST_WRAPPED
            && is_prose(first)
            && !first.ends_with([':', '.']);
        let depth = below.first().map_or(0, |next| indent(next));
        let is_label =
            |line: &String| line.split_whitespace().next().is_some_and(|word| word.ends_with(':'));
        let hangs = |line: &&String| {
            depth > 0 && indent(line) == depth && is_prose(line) && !is_label(line)
        };
        let count = if is_wrapped { below.iter().take_while(hangs).count() } else { 0 };
        let is_apart =
            |line: Option<&String>| count > 0 && line.is_some_and(|line| !line.is_empty());
        if is_apart(out.last().filter(|above: &&String| indent(above) > 0 || !is_prose(above))) {
            out.push(String::new());
        }
        out.push(first.clone());
        out.extend(below[..count].iter().map(|line| line.trim_start().to_owned()));
        rest = &below[count..];
        if is_apart(rest.first()) {
            out.push(String::new());
        }
    }
    out
}
