//! Finds types that contain themselves.

use super::{InterfaceId, TypeSet};
use crate::diagnostic::{Diagnostic, problem};

/// Of a longer cycle, only the first types are named.
const MOST_NAMED: usize = 8;

#[derive(Clone, Copy)]
enum State {
    Unvisited,
    /// On the current path, at this depth.
    Open(usize),
    Done,
}

/// Reports each reference that closes a cycle. The path is kept on the heap, for long chains.
pub(super) fn report(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    let mut states = vec![State::Unvisited; set.interfaces.len()];
    // Each interface on the path, with the number of its references that have been followed.
    let mut path = Vec::new();
    for (start, _) in set.selected() {
        if let State::Unvisited = states[start.0] {
            states[start.0] = State::Open(0);
            path.push((start, 0));
        }
        while let Some((id, followed)) = path.last_mut() {
            let from = &set[*id];
            let Some(&(to, span)) = from.uses.get(*followed) else {
                states[id.0] = State::Done;
                path.pop();
                continue;
            };
            *followed += 1;
            match states[to.0] {
                State::Unvisited => {
                    states[to.0] = State::Open(path.len());
                    path.push((to, 0));
                }
                State::Open(depth) => {
                    let problem = problem::cycle(names(set, &path[depth..]));
                    diagnostics.push(from.parsed.input().place(span).report(problem));
                }
                State::Done => {}
            }
        }
    }
}

/// The names of the types in a cycle. The list starts and ends with the type whose reference closes
/// the cycle.
fn names(set: &TypeSet, cycle: &[(InterfaceId, usize)]) -> Vec<String> {
    let name = |&(id, _): &(InterfaceId, usize)| {
        let (package, source) = set.origin(id);
        format!("{}/{}", package.name, source.name)
    };
    let (others, last) = cycle.split_at(cycle.len() - 1);
    let mut names = vec![name(&last[0])];
    for other in &others[..others.len().min(MOST_NAMED)] {
        names.push(name(other));
    }
    if others.len() > MOST_NAMED {
        names.push(format!("({} more)", others.len() - MOST_NAMED));
    }
    names.push(names[0].clone());
    names
}
