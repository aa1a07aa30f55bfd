//! The comparison as text and as JSON.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use serde_json::{Value, json};

use super::change::{Change, Place, Verdict};
use super::graph::Comparison;

/// Gives the name under which a file is shown.
type FileName<'a> = dyn Fn(&Path) -> String + 'a;

/// An interface that was edited, and those that its changes reach.
#[derive(Default)]
struct Cause<'a> {
    verdict: Option<Verdict>,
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
        text += &format!("{}: {name}\n", cause.verdict.map_or("", Verdict::as_str));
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

/// The note on the packages that were compared by name, if there are any.
pub fn by_name(comparison: &Comparison<'_>) -> String {
    if comparison.by_name.is_empty() {
        return String::new();
    }
    let packages = Vec::from_iter(comparison.by_name.iter().copied()).join("`, `");
    format!(
        "note: types from `{packages}` were not found, and are compared by name only; `-I` adds a folder to the search path\n"
    )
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
        json!({ "name": changed.name, "verdict": changed.verdict.as_str(), "changes": Value::from_iter(own.chain(reached)) })
    });
    format!("{:#}\n", json!({ "interfaces": Value::from_iter(interfaces) }))
}
