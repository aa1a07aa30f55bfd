//! Finds types that contain themselves.

use super::{Graph, Role};
use crate::diagnostic::Problem;
use crate::log::Log;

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
pub(super) fn report(graph: &Graph, log: &mut Log) {
    let mut states = vec![State::Unvisited; graph.nodes.len()];
    // Each node on the path, with the number of its edges that have been followed.
    let mut path = Vec::new();
    for (start, _) in graph.nodes.iter().enumerate().filter(|(_, node)| node.role == Role::Selected)
    {
        if let State::Unvisited = states[start] {
            states[start] = State::Open(0);
            path.push((start, 0));
        }
        while let Some((from, followed)) = path.last_mut() {
            let node = &graph.nodes[*from];
            let Some(&(to, span)) = node.edges.get(*followed) else {
                states[*from] = State::Done;
                path.pop();
                continue;
            };
            *followed += 1;
            match (states[to], &node.content) {
                (State::Unvisited, _) => {
                    states[to] = State::Open(path.len());
                    path.push((to, 0));
                }
                (State::Open(depth), Some(content)) => {
                    let problem = Problem::Cycle(names(graph, &path[depth..]));
                    log.report(content.input().place(span).error(problem));
                }
                _ => {}
            }
        }
    }
}

/// The types around a cycle, starting and ending with the last one, whose reference closes it.
fn names(graph: &Graph, cycle: &[(usize, usize)]) -> Vec<String> {
    let name = |&(node, _): &(usize, usize)| {
        let (package, source) = graph.source(&graph.nodes[node]);
        format!("{}/{}", package.name, source.name)
    };
    let (others, last) = cycle.split_at(cycle.len() - 1);
    let mut names: Vec<String> =
        last.iter().chain(others.iter().take(MOST_NAMED)).map(name).collect();
    if others.len() > MOST_NAMED {
        names.push(format!("({} more)", others.len() - MOST_NAMED));
    }
    names.push(names[0].clone());
    names
}
