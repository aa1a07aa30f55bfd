//! Turns the sources of a run into the files that it writes.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::idl::write_idl;
use crate::model::Kind;
use crate::output::{File, Homes, Owner, Plan};
use crate::package::Scope;
use crate::resolve::{Content, Graph, Role};

/// The result of a run that had no errors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The interfaces that were asked for, by package, kind and name, then those that they need.
    pub interfaces: Vec<Generated>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// Advice on comments, which only [`Build::check`](crate::Build::check) gives.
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

/// With `index`, each package also gets its `<package>.rs`.
pub(crate) fn convert<'a>(
    graph: &'a Graph,
    root: &'a Path,
    index: bool,
) -> (Vec<Generated>, Plan<'a>) {
    let mut interfaces = Vec::new();
    let mut files = Vec::new();
    // The range of `files` that each node gave.
    let mut given = Vec::with_capacity(graph.nodes.len());
    for node in &graph.nodes {
        let first = files.len();
        if let Some(content) = node.content.as_ref().filter(|_| node.role != Role::Consulted) {
            let (package, source) = graph.source(node);
            let mut add = |extension: &str, content: &[u8]| {
                let path = format!("{}/{}/{}.{extension}", package.name, source.kind, source.name);
                let full = root.join(&path);
                files.push(File { path, content: content.to_owned() });
                full
            };
            let (idl_path, plain_path, idl) = match content {
                Content::Handwritten { bytes, input, .. } => {
                    (add("idl", bytes), None, input.text().to_owned())
                }
                Content::Definition(definition) => {
                    let (idl, input) =
                        (write_idl(&definition.interface, graph.dialect), &definition.input);
                    let tangled = input
                        .is_literate()
                        .then(|| add(source.kind.as_str(), input.text().as_bytes()));
                    (add("idl", idl.as_bytes()), tangled.or_else(|| Some(source.path.clone())), idl)
                }
            };
            interfaces.push(Generated {
                package: package.name.clone(),
                kind: source.kind,
                name: source.name.clone(),
                source: source.path.clone(),
                idl_path,
                plain_path,
                idl,
                is_dependency: node.role == Role::Needed,
            });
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
        let mut own: Vec<usize> =
            needed_by(graph, start..end).into_iter().flat_map(|node| given[node].clone()).collect();
        if index && start < end {
            own.push(files.len());
            files.push(File {
                path: format!("{}.rs", package.name),
                content: rust_index(&interfaces[start..end]).into_bytes(),
            });
        }
        owners.push(Owner {
            package: &package.name,
            files: own,
            complete: package.scope == Scope::Whole,
        });
    }
    (interfaces, Plan { root, files, owners, homes: Homes::of(&graph.packages.list) })
}

/// These nodes, and all that is converted only for their sake.
fn needed_by(graph: &Graph, nodes: std::ops::Range<usize>) -> Vec<usize> {
    let mut nodes: Vec<usize> = nodes.collect();
    let mut seen = HashSet::new();
    let mut next = 0;
    while let Some(&node) = nodes.get(next) {
        let targets = graph.nodes[node].edges.iter().map(|&(to, _)| to);
        nodes.extend(targets.filter(|&to| graph.nodes[to].role == Role::Needed && seen.insert(to)));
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
