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
use crate::parallel;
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
    /// Empty after an error, and once it is handed over.
    pub idl: String,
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
        let mut selected = Vec::new();
        for (index, package) in graph.packages.list.iter().enumerate() {
            for source in 0..package.sources.len() {
                if package.sources[source].status == Status::Selected {
                    selected.push((index, source));
                }
            }
        }
        let read = |index: usize| graph.read(selected[index], Role::Selected);
        for read in parallel::map(selected.len(), &read) {
            graph.add(read, log);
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

    /// The node for a source of a package, and what there is to tell of it.
    fn read(&self, (package, source): (usize, usize), role: Role) -> (Node, Log) {
        let mut node =
            Node { package, source, role, content: None, idl: String::new(), edges: Vec::new() };
        let (package, source) = self.source(&node);
        let mut log = Log::default();
        node.content = Content::read(package, source, self.dialect, &mut log);
        if self.lacks_dds_name(&node) {
            log.report(Place::path(&source.path).warning(Problem::HandwrittenCopied));
        }
        if let Some(content) = node.content.as_mut().filter(|_| !log.has_errors()) {
            node.idl = content.take_idl(self.dialect);
        }
        if role != Role::Selected {
            log.diagnostics.retain(|diagnostic| role == Role::Needed && diagnostic.is_error());
        }
        (node, log)
    }

    fn add(&mut self, (node, mut told): (Node, Log), log: &mut Log) -> usize {
        log.diagnostics.append(&mut told.diagnostics);
        log.inputs.append(&mut told.inputs);
        self.by_source.insert((node.package, node.source), self.nodes.len());
        self.nodes.push(node);
        self.nodes.len() - 1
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
        let to = match self.by_source.get(&(package, source)) {
            Some(&known) => known,
            None => self.add(self.read((package, source), role), log),
        };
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
