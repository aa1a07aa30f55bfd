//! Reads the sources, and follows each reference to the type that it names.

mod cycles;
mod node;
mod suggest;

use std::collections::HashMap;

pub(crate) use node::Content;
pub(crate) use suggest::suggest;

use crate::diagnostic::{Place, Problem, Severity};
use crate::idl::Dialect;
use crate::log::Log;
use crate::package::{Format, Package, Packages, Scope, Source, Status};
use crate::parse::Mention;
use crate::text::Span;

/// Why a source was read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// The run was asked to convert it.
    Selected,
    /// It is converted because another type needs it. Its warnings are its own author's concern.
    Needed,
    /// It is not converted, and only tells something about the types that refer to it.
    Consulted,
}

pub(crate) struct Node {
    /// Indexes into the packages, and into that package's sources.
    pub package: usize,
    source: usize,
    pub role: Role,
    /// `None` follows an error.
    pub content: Option<Content>,
    /// The nodes that it refers to, and where.
    pub edges: Vec<(usize, Span)>,
}

/// The sources of a run, linked by their references.
pub(crate) struct Graph {
    pub packages: Packages,
    pub nodes: Vec<Node>,
    pub dialect: Dialect,
    with_dependencies: bool,
    by_source: HashMap<(usize, usize), usize>,
}

impl Graph {
    pub fn resolve(
        packages: Packages,
        dialect: Dialect,
        with_dependencies: bool,
        log: &mut Log,
    ) -> Graph {
        let mut graph = Graph {
            packages,
            nodes: Vec::new(),
            dialect,
            with_dependencies,
            by_source: HashMap::new(),
        };
        for package in 0..graph.packages.list.len() {
            for source in 0..graph.packages.list[package].sources.len() {
                if graph.packages.list[package].sources[source].status == Status::Selected {
                    graph.node(package, source, Role::Selected, log);
                }
            }
        }
        // Following references adds nodes, which then have their own turn.
        let mut next = 0;
        while let Some(node) = graph.nodes.get_mut(next) {
            for mention in node.content.as_mut().map(Content::take_mentions).unwrap_or_default() {
                graph.follow(next, mention, log);
            }
            next += 1;
        }
        cycles::report(&graph, log);
        suggest(&mut log.diagnostics, &graph.packages.list);
        graph
    }

    pub fn source(&self, node: &Node) -> (&Package, &Source) {
        let package = &self.packages.list[node.package];
        (package, &package.sources[node.source])
    }

    /// The index of a source's node. The source is read the first time.
    fn node(&mut self, package: usize, source: usize, role: Role, log: &mut Log) -> usize {
        let index = *self.by_source.entry((package, source)).or_insert(self.nodes.len());
        if index < self.nodes.len() {
            return index;
        }
        let mut node = Node { package, source, role, content: None, edges: Vec::new() };
        let (package, source) = self.source(&node);
        let reported = log.diagnostics.len();
        node.content = Content::read(package, source, self.dialect, log);
        if self.lacks_dds_name(&node) {
            log.report(Place::path(&source.path).warning(Problem::HandwrittenCopied));
        }
        if role != Role::Selected {
            let own = log.diagnostics.split_off(reported).into_iter();
            log.diagnostics
                .extend(own.filter(|diagnostic| role == Role::Needed && diagnostic.is_error()));
        }
        self.nodes.push(node);
        index
    }

    fn follow(&mut self, from: usize, mention: Mention, log: &mut Log) {
        let node = &self.nodes[from];
        let (own_package, role) = (node.package, node.role);
        let handwritten = matches!(node.content, Some(Content::Handwritten { .. }));
        // What is not converted can only matter through a cycle within its package.
        let unchecked = role == Role::Consulted || (handwritten && !self.with_dependencies);
        if unchecked && mention.ty.package != self.packages.list[own_package].name {
            return;
        }
        let span = mention.span;
        let Err((severity, problem)) = self.link(from, mention, log) else {
            return;
        };
        if let Some(content) = self.nodes[from].content.as_ref().filter(|_| !unchecked) {
            log.report(content.input().place(span).report(severity, problem));
        }
    }

    /// Adds the edge for a reference, as far as the run has a use for it.
    fn link(
        &mut self,
        from: usize,
        Mention { ty, span }: Mention,
        log: &mut Log,
    ) -> Result<(), (Severity, Problem)> {
        let missing = if self.with_dependencies { Severity::Error } else { Severity::Warning };
        let Some(package) = self.packages.find(&ty.package, log) else {
            return if self.with_dependencies {
                Err((missing, Problem::AbsentPackage(ty)))
            } else {
                Ok(())
            };
        };
        let found = &self.packages.list[package];
        let Some(source) = found.message(&ty.name) else {
            if package != self.nodes[from].package {
                return Err((missing, Problem::AbsentType { ty, nearest: None }));
            }
            let problem = Problem::UnknownType {
                name: ty.name.as_str().into(),
                package: ty.package,
                nearest: None,
            };
            return Err((Severity::Error, problem));
        };
        let Source { status, format, .. } = found.sources[source];
        if status == Status::Excluded {
            return Err((missing, Problem::ExcludedType(ty)));
        }
        let telling = found.scope != Scope::Dependency
            || (self.dialect == Dialect::Dds && format == Format::Idl);
        if !telling && !self.with_dependencies {
            return Ok(());
        }

        let role = if self.with_dependencies { Role::Needed } else { Role::Consulted };
        let to = self.node(package, source, role, log);
        self.nodes[from].edges.push((to, span));
        let target = &self.nodes[to];
        if matches!(self.nodes[from].content, Some(Content::Definition(_)))
            && self.lacks_dds_name(target)
        {
            let severity =
                if target.role == Role::Consulted { Severity::Warning } else { Severity::Error };
            return Err((
                severity,
                Problem::HandwrittenNeeded { ty, path: self.source(target).1.path.clone() },
            ));
        }
        Ok(())
    }

    fn lacks_dds_name(&self, node: &Node) -> bool {
        self.dialect == Dialect::Dds
            && matches!(node.content, Some(Content::Handwritten { has_dds_name: false, .. }))
    }
}
