//! How a list item or a table row names a member.

use crate::front::literate::document::{Row, Table, bare};
use crate::front::msg::unit::DASHES;

/// The code span that the text opens with, which may be in bold, and the text after it.
pub(super) fn opening_code(text: &str) -> Option<(&str, &str)> {
    let code = text.trim_start_matches(['*', '_']).strip_prefix('`')?.trim_start_matches('`');
    let (name, rest) = code.split_once('`')?;
    Some((name.trim(), rest.trim_start_matches('`').trim_start_matches(['*', '_'])))
}

/// The name and the rest of a line such as "`speed`: At the rim" or "`speed` - At the rim".
pub(super) fn item_opening(text: &str) -> Option<(&str, &str)> {
    let (name, after) = opening_code(text)?;
    let rest = match after.trim_start().strip_prefix(':') {
        Some(rest)
            if text.starts_with("**") && !text[2..text.len() - rest.len()].contains("**") =>
        {
            rest.strip_prefix("**")?
        }
        Some(rest) => rest,
        None => {
            let rest = after.trim_start().strip_prefix(DASHES)?;
            let rest = rest
                .strip_prefix("--")
                .or(rest.strip_prefix('-'))
                .filter(|rest| rest.starts_with(' '))
                .unwrap_or(rest);
            // A hyphen that touches both sides, as in "`x`-axis", is not a dash.
            if after.starts_with('-') && rest.starts_with(|c: char| !c.is_whitespace()) {
                return None;
            }
            rest
        }
    };
    Some((name, rest.trim_start()))
}

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Description,
    Unit,
    /// The name, or something else that the block says too.
    Repeated,
    Other,
}

/// What each column of a table holds, by its heading.
pub(super) struct Columns(Vec<Column>);

impl Columns {
    pub fn of(table: &Table) -> Columns {
        let width = table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let by_heading = |index: usize| {
            let heading =
                table.header.get(index).map(|heading| heading.to_lowercase()).unwrap_or_default();
            let has = |words: &str| {
                let mut own = heading.split(|c: char| !c.is_alphabetic());
                own.any(|own| {
                    words.split(' ').any(|word| own.strip_suffix('s').unwrap_or(own) == word)
                })
            };
            match index {
                0 => Column::Repeated,
                _ if has(
                    "description desc meaning comment note remark doc documentation purpose detail summary explanation",
                ) =>
                {
                    Column::Description
                }
                _ if has("unit") => Column::Unit,
                _ if has("type datatype default value") => Column::Repeated,
                _ => Column::Other,
            }
        };
        let mut columns: Vec<Column> = (0..width).map(by_heading).collect();
        if !columns.contains(&Column::Description) {
            if let Some(last) = columns.iter_mut().rfind(|column| **column == Column::Other) {
                *last = Column::Description;
            }
        }
        Columns(columns)
    }

    /// The indexes of the columns that do not reach a member.
    pub fn left_out(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&index| self.0[index] == Column::Other)
    }

    /// The lines that a row gives its member: the description, with the unit in brackets after it.
    pub fn lines(&self, row: &Row) -> Vec<String> {
        let cells = |wanted: Column| {
            let cells = row.cells.iter().zip(&self.0).filter(move |(_, column)| **column == wanted);
            let is_filled = |cell: &&String| {
                !cell.trim_matches(DASHES).is_empty() && !cell.eq_ignore_ascii_case("n/a")
            };
            cells.map(|(cell, _)| cell).filter(is_filled)
        };
        let mut lines: Vec<String> =
            cells(Column::Description).flat_map(|cell| cell.lines()).map(str::to_owned).collect();
        if let Some(unit) = cells(Column::Unit).next() {
            let unit = format!("[{}]", bare(unit).trim_matches(['[', ']']).replace('\n', " "));
            if !lines.iter().any(|line| line.contains(&unit)) {
                let last = lines.pop().map_or(String::new(), |line| line + " ");
                lines.push(last + &unit);
            }
        }
        lines
    }
}
