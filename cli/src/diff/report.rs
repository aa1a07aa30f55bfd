//! The comparison as text and as JSON.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use glob::Pattern;
use serde_json::{Value, json};

use super::change::{Change, Place, Verdict};
use super::graph::{Changed, Comparison, matches};

/// Gives the name under which a file is shown.
type FileName<'a> = dyn Fn(&Path) -> String + 'a;

/// An interface that was edited, and the interfaces that hold it.
#[derive(Default)]
struct Cause<'a> {
    verdict: Option<Verdict>,
    is_accepted: bool,
    changes: Vec<&'a Change<'a>>,
    reaches: Vec<String>,
}

/// Each edited interface, the worst first, with its changes and the types that they reach.
pub fn text(comparison: &Comparison<'_>, file: &FileName<'_>) -> String {
    let mut causes: BTreeMap<&str, Cause<'_>> = BTreeMap::new();
    for changed in comparison.interfaces.iter().filter(|changed| !changed.changes.is_empty()) {
        causes.insert(
            &changed.name,
            Cause {
                verdict: Some(changed.verdict),
                is_accepted: changed.is_accepted(),
                changes: changed.changes.iter().collect(),
                reaches: Vec::new(),
            },
        );
    }
    for changed in &comparison.interfaces {
        for reach in &changed.reached {
            // The cause may be in a package that is only on the search path.
            let cause = causes.entry(&reach.cause).or_insert_with(|| Cause {
                verdict: Some(reach.change.verdict),
                is_accepted: changed.is_accepted(),
                changes: vec![&reach.change],
                reaches: Vec::new(),
            });
            cause.reaches.push(format!(
                "    {}: {}, through `{}`\n",
                reach.change.verdict.as_str(),
                changed.name,
                reach.path.join(".")
            ));
        }
    }
    let mut causes = Vec::from_iter(causes);
    causes.sort_by_key(|(_, cause)| Reverse(cause.verdict));
    let mut text = String::new();
    for (name, cause) in causes {
        let accepted = if cause.is_accepted { " (accepted)" } else { "" };
        text += &format!("{}: {name}{accepted}\n", cause.verdict.map_or("", Verdict::as_str));
        for change in cause.changes {
            let milder = if Some(change.verdict) == cause.verdict {
                String::new()
            } else {
                format!(" ({})", change.verdict.as_str())
            };
            text += &format!("  {}{milder}\n", change.message);
            for (side, place) in [("old", change.old), ("new", change.new)] {
                if let Some((interface, position)) = place {
                    let position =
                        position.map_or(String::new(), |at| format!(":{}:{}", at.line, at.column));
                    text += &format!("    {side} --> {}{position}\n", file(interface.path()));
                }
            }
        }
        if !cause.reaches.is_empty() {
            text += &format!("  reaches\n{}", cause.reaches.concat());
        }
        text.push('\n');
    }
    text
}

impl Changed<'_> {
    fn is_accepted(&self) -> bool {
        self.verdict > Verdict::Added && self.unaccepted <= Some(Verdict::Added)
    }
}

/// The notes on the packages that were compared by name, and on each `--accept` that had no effect.
pub fn notes(comparison: &Comparison<'_>, accepted: &[Pattern]) -> String {
    let mut notes = String::new();
    if !comparison.by_name.is_empty() {
        let packages = Vec::from_iter(comparison.by_name.iter().copied()).join("`, `");
        notes += &format!(
            "note: types from `{packages}` were not found, and are compared by name only; `-I` adds a folder to the search path\n"
        );
    }
    for pattern in accepted {
        let is_used = comparison.interfaces.iter().any(|changed| {
            matches(pattern, &changed.name)
                || changed.reached.iter().any(|reach| matches(pattern, &reach.cause))
        });
        if !is_used {
            notes += &format!("note: `--accept {pattern}` matches no interface that changed\n");
        }
    }
    notes
}

fn count_of(comparison: &Comparison<'_>, verdict: Verdict) -> usize {
    comparison.interfaces.iter().filter(|changed| changed.verdict == verdict).count()
}

/// The last line of the report.
pub fn counts(comparison: &Comparison<'_>) -> String {
    let counts = Verdict::ALL
        .map(|verdict| format!("{} {}", count_of(comparison, verdict), verdict.as_str()))
        .join(", ");
    match comparison.interfaces.iter().filter(|changed| changed.is_accepted()).count() {
        0 => format!("{counts}\n"),
        accepted => format!("{counts} ({accepted} accepted)\n"),
    }
}

pub fn json(comparison: &Comparison<'_>, file: &FileName<'_>) -> String {
    let place = |place: Option<Place<'_>>| {
        place.map(|(interface, at)| json!({ "file": file(interface.path()), "line": at.map(|at| at.line), "column": at.map(|at| at.column) }))
    };
    let change = |change: &Change<'_>, cause: &str, path: &[String]| {
        json!({
            "verdict": change.verdict.as_str(),
            "message": change.message,
            "cause": cause,
            "path": path.join("."),
            "old": place(change.old),
            "new": place(change.new),
        })
    };
    let interfaces = comparison.interfaces.iter().map(|changed| {
        let own = changed.changes.iter().map(|own| change(own, &changed.name, &[]));
        let reached = changed.reached.iter().map(|reach| change(&reach.change, &reach.cause, &reach.path));
        json!({ "name": changed.name, "verdict": changed.verdict.as_str(), "accepted": changed.is_accepted(), "changes": Value::from_iter(own.chain(reached)) })
    });
    format!("{:#}\n", json!({ "interfaces": Value::from_iter(interfaces) }))
}
