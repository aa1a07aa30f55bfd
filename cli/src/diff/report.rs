//! The comparison as text and as JSON.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use glob::Pattern;
use serde_json::{Value, json};

use super::account::{Account, Changed};
use super::change::{Change, Place, Verdict};
use super::graph::matches;
use crate::console::count;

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
pub fn text(account: &Account<'_>, file: &FileName<'_>) -> String {
    let mut causes: BTreeMap<&str, Cause<'_>> = BTreeMap::new();
    for changed in account.interfaces.iter().filter(|changed| !changed.changes.is_empty()) {
        // Several crates can each have a changed copy of one type.
        let cause = causes
            .entry(&changed.name)
            .or_insert_with(|| Cause { is_accepted: changed.is_accepted(), ..Cause::default() });
        cause.verdict = cause.verdict.max(Some(changed.verdict));
        cause.changes.extend(&changed.changes);
    }
    for changed in &account.interfaces {
        for reach in &changed.reached {
            // The cause may be in a package that is only on the search path.
            let cause = causes.entry(&reach.cause).or_insert_with(|| Cause {
                verdict: Some(reach.change.verdict),
                is_accepted: changed.is_accepted(),
                ..Cause::default()
            });
            if !cause.changes.iter().any(|change| files(change) == files(&reach.change)) {
                cause.verdict = cause.verdict.max(Some(reach.change.verdict));
                cause.changes.push(&reach.change);
            }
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

fn files<'a>(change: &Change<'a>) -> [Option<&'a Path>; 2] {
    [change.old, change.new].map(|place| place.map(|(interface, _)| interface.path()))
}

impl Changed<'_> {
    fn is_accepted(&self) -> bool {
        self.verdict > Verdict::Added && self.unaccepted <= Some(Verdict::Added)
    }
}

/// The interfaces that could not be compared in full, by reason.
pub fn unchecked(account: &Account<'_>) -> String {
    let mut by_reason: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (name, gap) in &account.unchecked {
        by_reason.entry(&gap.reason).or_default().push(name);
    }
    let mut text = String::new();
    for (reason, names) in by_reason {
        text += &format!("unchecked: {reason}\n  {}\n", names.join("\n  "));
    }
    text
}

/// What became of the interfaces of the old side.
pub fn summary(account: &Account<'_>) -> String {
    let Account { compared, removed, unchecked, .. } = account;
    format!(
        "compared {}; {removed} removed, {} unchecked",
        count(*compared, "interface"),
        unchecked.len()
    )
}

/// A note on each `--accept` that had no effect.
pub fn notes(account: &Account<'_>, accepted: &[Pattern]) -> String {
    let mut notes = String::new();
    let accepts_unchecked = account.unchecked.iter().any(|(_, gap)| gap.is_accepted);
    for pattern in accepted {
        let is_used = account.interfaces.iter().any(|changed| {
            matches(pattern, &changed.name)
                || changed.reached.iter().any(|reach| matches(pattern, &reach.cause))
        });
        if !is_used && !accepts_unchecked {
            notes += &format!("note: `--accept {pattern}` matches no interface that changed\n");
        }
    }
    notes
}

fn count_of(account: &Account<'_>, verdict: Verdict) -> usize {
    account.interfaces.iter().filter(|changed| changed.verdict == verdict).count()
}

/// The last line of the report.
pub fn counts(account: &Account<'_>) -> String {
    let counts = Verdict::ALL
        .map(|verdict| format!("{} {}", count_of(account, verdict), verdict.as_str()))
        .join(", ");
    match account.interfaces.iter().filter(|changed| changed.is_accepted()).count() {
        0 => format!("{counts}\n"),
        accepted => format!("{counts} ({accepted} accepted)\n"),
    }
}

pub fn json(account: &Account<'_>, file: &FileName<'_>) -> String {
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
    let interfaces = account.interfaces.iter().map(|changed| {
        let own = changed.changes.iter().map(|own| change(own, &changed.name, &[]));
        let reached = changed.reached.iter().map(|reach| change(&reach.change, &reach.cause, &reach.path));
        json!({ "name": changed.name, "verdict": changed.verdict.as_str(), "accepted": changed.is_accepted(), "changes": Value::from_iter(own.chain(reached)) })
    });
    let unchecked =
        account.unchecked.iter().map(|(name, gap)| json!({ "name": name, "reason": gap.reason }));
    let report = json!({
        "interfaces": Value::from_iter(interfaces),
        "compared": account.compared,
        "unchecked": Value::from_iter(unchecked),
    });
    format!("{report:#}\n")
}
