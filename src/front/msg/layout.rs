//! Groups lines into parts, and gives each comment to what it documents.

use super::line::{Body, Declaration, Line, word};
use crate::diagnostic::Dropped;
use crate::text::{Slice, Span};

/// A message, or one part of a service or action, as it is laid out in the text.
#[derive(Default)]
pub(crate) struct Part<'a> {
    /// The `---` that starts every part but the first.
    pub separator: Option<Slice<'a>>,
    /// The page's prose for the message, which goes before `opening`.
    pub prose: Vec<ProseLine>,
    /// The comment lines that open the part, which document the message.
    pub opening: Vec<Slice<'a>>,
    pub members: Vec<Member<'a>>,
    /// Annotations that no definition follows.
    pub dangling: Vec<Slice<'a>>,
    /// Comments that document nothing.
    pub dropped: Vec<(Dropped, Slice<'a>)>,
}

/// A definition with its comments.
pub(crate) struct Member<'a> {
    pub declaration: Declaration<'a>,
    /// The start of the definition's line, or of the first line of annotations above it.
    pub start: usize,
    /// The annotations on lines above the definition.
    pub annotations: Vec<Slice<'a>>,
    /// The page's prose for this member, which goes before `comments`.
    pub prose: Vec<ProseLine>,
    /// The comments above the definition, then the comment on its line, then the comments below it.
    pub comments: Vec<Slice<'a>>,
    /// How many of the comments are above.
    pub above: usize,
}

/// A line of a page's text, once it is known what it documents.
#[derive(Clone)]
pub(crate) struct ProseLine {
    /// The text, as it would follow the `#` of a comment.
    pub text: String,
    /// Where the line is in the page.
    pub span: Span,
}

impl<'a> Member<'a> {
    /// Each annotation, whether above the definition or beside it.
    pub fn annotation_words(&self) -> Vec<Slice<'a>> {
        let mut words = Vec::new();
        for &line in self.annotations.iter().chain([&self.declaration.annotations]) {
            let mut rest = line;
            while !rest.is_empty() {
                let first;
                (first, rest) = word(rest);
                words.push(first);
            }
        }
        words
    }

    pub fn is_optional(&self) -> bool {
        self.annotation_words().iter().any(|word| word.text == "@optional")
    }

    /// The offset at which the member starts, counting the comments above it.
    pub fn top(&self) -> usize {
        self.comments[..self.above].first().map_or(self.start, |above| above.start.min(self.start))
    }
}

pub(crate) fn layout(text: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    let mut reader = PartReader::default();
    for whole in Slice::new(text, 0).lines() {
        let line = Line::read(whole);
        if let Body::Separator(separator) = line.body {
            parts.push(std::mem::take(&mut reader).finish());
            reader.part.separator = Some(separator);
            reader.drop(Dropped::OnSeparator, line.comment.as_slice());
        } else {
            reader.read(&line);
        }
    }
    parts.push(reader.finish());
    parts
}

#[derive(Default)]
struct PartReader<'a> {
    part: Part<'a>,
    past_opening: bool,
    /// The comments that will document the next definition.
    comments: Vec<Slice<'a>>,
    annotations: Vec<Slice<'a>>,
    start: Option<usize>,
}

impl<'a> PartReader<'a> {
    fn read(&mut self, line: &Line<'a>) {
        if !self.past_opening && line.is_flush_comment() {
            // ROS keeps the trailing spaces of these lines, and of no others.
            self.part.opening.push(line.whole);
            return;
        }
        self.past_opening = true;
        let comment = line.comment.map(Slice::trim_end);
        match line.body {
            Body::Declaration(declaration) => {
                let mut comments = std::mem::take(&mut self.comments);
                let above = comments.len();
                comments.extend_from_slice(comment.as_slice());
                self.part.members.push(Member {
                    declaration,
                    prose: Vec::new(),
                    start: self.start.take().unwrap_or(line.whole.start),
                    annotations: std::mem::take(&mut self.annotations),
                    comments,
                    above,
                });
            }
            Body::Annotations(annotations) => {
                self.start.get_or_insert(line.whole.start);
                self.annotations.push(annotations);
                self.comments.extend_from_slice(comment.as_slice());
            }
            _ if line.is_flush_comment() => self.comments.extend_from_slice(comment.as_slice()),
            _ => match self.part.members.last_mut() {
                Some(previous) => previous.comments.extend_from_slice(comment.as_slice()),
                None => self.drop(Dropped::IndentedBeforeFirst, comment.as_slice()),
            },
        }
    }

    fn drop(&mut self, why: Dropped, comments: &[Slice<'a>]) {
        for &comment in comments {
            self.part.dropped.push((why, comment));
        }
    }

    fn finish(mut self) -> Part<'a> {
        let waiting = std::mem::take(&mut self.comments);
        self.drop(Dropped::AfterLast, &waiting);
        self.part.dangling = self.annotations;
        self.part
    }
}
