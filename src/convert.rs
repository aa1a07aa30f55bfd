//! Turns the sources of a run into the files that it writes.

use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::model::Kind;
use crate::output::{File, Homes, Owner, Plan};
use crate::package::Scope;
use crate::resolve::{Content, Graph, Node, Role};

/// The result of a run that had no errors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The interfaces that were asked for, by package, kind and name, then those that they need.
    pub interfaces: Vec<Generated>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// Advice on comments, which only `Build::check` gives.
    pub notes: Vec<Diagnostic>,
}

/// One converted interface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The ROS package, such as `sensor_msgs`.
    pub package: String,
    /// Message, service or action.
    pub kind: Kind,
    /// The CamelCase name, such as `Imu`.
    pub name: String,
    /// The file that defines it.
    pub source: PathBuf,
    /// `OUT/<package>/<kind>/<Name>.idl`.
    pub idl_path: PathBuf,
    /// The plain `.msg`, `.srv` or `.action`: the source itself, or the tangled text beside the
    /// IDL. Handwritten IDL has none.
    pub plain_path: Option<PathBuf>,
    /// The text of the IDL.
    pub idl: String,
    /// Whether it is there only because another type needs it.
    pub is_dependency: bool,
}

/// The interface of each node that is converted, in the order of the nodes.
pub(crate) fn convert(graph: &mut Graph, root: &Path) -> Vec<Generated> {
    let mut interfaces = Vec::with_capacity(graph.nodes.len());
    for index in 0..graph.nodes.len() {
        let idl = std::mem::take(&mut graph.nodes[index].idl);
        let node = &graph.nodes[index];
        let (package, source) = graph.source(node);
        let path = |extension| root.join(output_path(graph, node, extension));
        let plain_path = match converted(node) {
            None => continue,
            Some(Content::Handwritten { .. }) => None,
            Some(content) if content.input().is_literate() => Some(path(source.kind.as_str())),
            Some(_) => Some(source.path.clone()),
        };
        interfaces.push(Generated {
            package: package.name.clone(),
            kind: source.kind,
            name: source.name.clone(),
            source: source.path.clone(),
            idl_path: path("idl"),
            plain_path,
            idl,
            is_dependency: node.role == Role::Needed,
        });
    }
    interfaces
}

fn converted(node: &Node) -> Option<&Content> {
    node.content.as_ref().filter(|_| node.role != Role::Consulted)
}

fn output_path(graph: &Graph, node: &Node, extension: &str) -> String {
    let (package, source) = graph.source(node);
    [&package.name, "/", source.kind.as_str(), "/", &source.name, ".", extension].concat()
}

/// The files for what [`convert`] gave. With `index`, each package also gets its `<package>.rs`.
pub(crate) fn plan<'a>(
    graph: &'a Graph,
    interfaces: &'a [Generated],
    root: &'a Path,
    index: bool,
) -> Plan<'a> {
    let mut files = Vec::new();
    // The range of `files` that each node gave.
    let mut given = Vec::with_capacity(graph.nodes.len());
    let mut generated = interfaces.iter();
    for node in &graph.nodes {
        let first = files.len();
        let mut add = |extension: &str, content: &'a [u8]| {
            files.push(File { path: output_path(graph, node, extension), content: content.into() });
        };
        match converted(node).and_then(|content| Some((content, generated.next()?))) {
            Some((Content::Handwritten { bytes, .. }, _)) => add("idl", bytes),
            Some((Content::Definition(definition), Generated { kind, idl, .. })) => {
                let input = &definition.input;
                if input.is_literate() {
                    add(kind.as_str(), input.text().as_bytes());
                }
                add("idl", idl.as_bytes());
            }
            None => {}
        }
        given.push(first..files.len());
    }

    let mut owners = Vec::new();
    // The selected nodes come first, package by package, and so do their interfaces.
    let selected = graph.nodes.partition_point(|node| node.role == Role::Selected);
    for (number, package) in graph
        .packages
        .list
        .iter()
        .enumerate()
        .filter(|(_, package)| package.scope != Scope::Dependency)
    {
        let start = graph.nodes[..selected].partition_point(|node| node.package < number);
        let end = graph.nodes[..selected].partition_point(|node| node.package <= number);
        let mut own = Vec::new();
        for node in needed_by(graph, start..end) {
            own.extend(given[node].clone());
        }
        if index && start < end {
            own.push(files.len());
            files.push(File {
                path: format!("{}.rs", package.name),
                content: rust_index(&interfaces[start..end]).into_bytes().into(),
            });
        }
        owners.push(Owner {
            package: &package.name,
            files: own,
            complete: package.scope == Scope::Whole,
        });
    }
    Plan { root, files, owners, homes: Homes::of(&graph.packages.list) }
}

/// These nodes, and all that is converted only for their sake.
fn needed_by(graph: &Graph, nodes: std::ops::Range<usize>) -> Vec<usize> {
    let mut nodes: Vec<usize> = nodes.collect();
    let mut seen = vec![false; graph.nodes.len()];
    let mut next = 0;
    while let Some(&node) = nodes.get(next) {
        for &(to, _) in &graph.nodes[node].edges {
            if graph.nodes[to].role == Role::Needed && !std::mem::replace(&mut seen[to], true) {
                nodes.push(to);
            }
        }
        next += 1;
    }
    nodes
}

fn rust_index(interfaces: &[Generated]) -> String {
    let mut rust = String::from(
        "// generated by msg2idl\n\n\
         /// The name (`package/msg/Name`) and the IDL of each interface of this package.\n\
         pub const INTERFACES: &[(&str, &str)] = &[\n",
    );
    for Generated { package, kind, name, idl, .. } in interfaces {
        rust += &format!("    (\"{package}/{kind}/{name}\", {idl:?}),\n");
    }
    rust + "];\n"
}
