//! Reads a table by its cells: which column has the names, and what the others hold.

use super::label::{self, Label, is_among};
use super::members::{Located, Members};
use crate::front::literate::document::{Row, Table, bare};
use crate::front::msg::symbols::reads_as_unit;
use crate::front::msg::unit::DASHES;
use crate::text::split_words;

const DESCRIPTIONS: &str = "description desc meaning comment note remark doc documentation purpose detail summary explanation";
const UNITS: &str = "unit uom einheit unit\u{e9} unidad unit\u{e0} 单位 單位 単位 단위";

/// What a cell in the column of units says where there is no unit, besides a dash.
const NO_UNIT: &str = "/ \u{ff0f} n/a n.a. none 无 無 なし 없음";

/// Wider tables are not searched further for names, which keeps the work linear.
const MOST_COLUMNS: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Column {
    Name,
    Part,
    Description,
    Unit,
    /// The column numbers the rows, or repeats the definition.
    Repeated,
    /// The column's text does not reach a member.
    Other,
}

pub(super) struct Columns {
    pub kinds: Vec<Column>,
    /// The index of the column of names. If no cell names a member, it is the first.
    pub name: usize,
}

fn is_filled(cell: &str) -> bool {
    !cell.trim_matches(DASHES).is_empty() && !cell.eq_ignore_ascii_case("n/a")
}

impl Row {
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }
}

impl Columns {
    pub fn of(table: &Table, members: &Members<'_>) -> Columns {
        let mut width = 0;
        for row in &table.rows {
            width = width.max(row.cells.len());
        }
        let header_has = |index: usize, words: &str| {
            let header = table.header.get(index).map_or("", String::as_str);
            split_words(header, |c| !c.is_alphabetic())
                .iter()
                .any(|word| is_among(word, words) || is_among(word.trim_end_matches('s'), words))
        };

        // Find the column that names the most members. A default, a unit or a part may happen to be
        // spelt like a member.
        let (mut name, mut named) = (0, Vec::new());
        for index in 0..width.min(MOST_COLUMNS) {
            let mut rows = Vec::new();
            for row in &table.rows {
                // In a table of one member's properties, the row `| Name | speed |` is not a label.
                if index == 1 && is_among(row.cell(0), "name field") && !members.has(row.cell(0)) {
                    continue;
                }
                if let Some(label) = Label::naming(row.cell(index), members) {
                    rows.push((row, members.named(&label.names[0])[0]));
                }
            }
            let is_likely = |index| header_has(index, "name field member constant");
            let is_unlikely = index > 0
                && [DESCRIPTIONS, UNITS, "default"].iter().any(|words| header_has(index, words));
            let wins_tie = rows.len() == named.len()
                && !rows.is_empty()
                && is_likely(index)
                && !is_likely(name);
            if (rows.len() > named.len() && (!is_unlikely || is_likely(index))) || wins_tie {
                (name, named) = (index, rows);
            }
        }

        let mut kinds = Vec::new();
        for index in 0..width {
            // Whether `test` accepts each filled cell, given its row's index and its row's member.
            let all = |test: &dyn Fn(&str, usize, &Located<'_>) -> bool| {
                if index >= MOST_COLUMNS {
                    return false;
                }
                for (at, (row, member)) in named.iter().enumerate() {
                    if is_filled(row.cell(index))
                        && !test(row.cell(index), at, &members.all[*member])
                    {
                        return false;
                    }
                }
                true
            };
            let number = |cell: &str| bare(cell).trim_end_matches('.').parse::<usize>().ok();
            let first = named
                .first()
                .and_then(|(row, _)| number(row.cell(index)))
                .filter(|first| *first <= 1);
            kinds.push(if index == name {
                Column::Name
            } else if header_has(index, DESCRIPTIONS) {
                Column::Description
            } else if header_has(index, UNITS) {
                Column::Unit
            } else if all(&|cell, _, _| part_in(cell, members).is_some()) {
                Column::Part
            } else if header_has(index, "type datatype default")
                || (header_has(index, "value") && all(&|cell, _, _| !cell.contains(' ')))
                || all(&|cell, at, _| {
                    first.is_some_and(|first| {
                        number(cell).is_some_and(|own| own >= first + at && own <= table.rows.len())
                    })
                })
                || all(&|cell, _, member| label::repeats(cell, member, members))
            {
                Column::Repeated
            } else if all(&|cell, _, _| cell.len() < 20 && reads_as_unit(cell))
                && !kinds.contains(&Column::Unit)
            {
                Column::Unit
            } else {
                Column::Other
            });
        }
        if !kinds.contains(&Column::Description) {
            for kind in &mut kinds {
                if *kind == Column::Other {
                    *kind = Column::Description;
                }
            }
        }
        Columns { kinds, name }
    }

    /// The filled cells of a row that are in columns of this kind.
    pub fn cells<'r>(&self, row: &'r Row, wanted: Column) -> Vec<&'r str> {
        let mut cells = Vec::new();
        for (index, cell) in row.cells.iter().enumerate() {
            if self.kinds[index] == wanted && is_filled(cell) {
                cells.push(cell.as_str());
            }
        }
        cells
    }

    /// The row's unit without its brackets. A cell such as `rad [NED]` is returned whole.
    pub fn unit(&self, row: &Row) -> Option<String> {
        let cell = self.cells(row, Column::Unit).first()?.replace('\n', " ");
        let bare = bare(&cell);
        let unit = bare.trim_matches(['[', ']', '\\']);
        if unit.contains(['[', ']']) {
            return Some(cell.replace('`', ""));
        }
        let word = unit.trim_matches(['(', ')']).trim_matches(DASHES);
        if word.is_empty() || is_among(word, NO_UNIT) { None } else { Some(unit.to_owned()) }
    }
}

/// The part that a cell names. A member may have the same name, as `goal` often does.
pub(super) fn part_in(cell: &str, members: &Members<'_>) -> Option<usize> {
    Label::part(cell, members).or_else(|| members.part_named(cell))
}

/// The part that a row names, if the row has no other text. Such a row is a heading for the rows
/// below it.
pub(super) fn part_of_row(row: &Row, members: &Members<'_>) -> Option<usize> {
    let mut filled = Vec::new();
    for cell in &row.cells {
        if is_filled(cell) {
            filled.push(cell.as_str());
        }
    }
    if filled.len() == 1 { Label::part(filled[0], members) } else { None }
}
