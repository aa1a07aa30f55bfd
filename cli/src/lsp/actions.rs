//! The fixes of diagnostics, as code actions.

use std::collections::HashMap;
use std::ops::Range;

use gen_lsp_types as lsp;
use msg2idl::Diagnostic;
use msg2idl::cli_support::is_unknown_type;
use serde_json::{Value, json};

use super::diagnostics::{MOST_PER_FILE, check_file, converted};
use super::workspace::{Workspace, interface_of};

/// The command that has the server ask the editor for an edit.
pub const APPLY_FIX: &str = "msg2idl.applyFix";

/// The fixes of the diagnostics that are on the lines of a range.
pub fn fixes(
    workspace: &Workspace,
    params: &lsp::CodeActionParams,
) -> Option<Vec<lsp::CodeAction>> {
    let path = workspace.path(&params.text_document.uri)?;
    let text = workspace.text(&path)?;
    let is_wanted =
        |kind: &lsp::CodeActionKind| matches!(json!(kind).as_str(), Some("quickfix" | ""));
    if params.context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(is_wanted)) {
        return Some(Vec::new());
    }
    let (mut actions, mut messages) = (Vec::new(), None);
    for diagnostic in check_file(workspace, &path).remove(&path)?.into_iter().take(MOST_PER_FILE) {
        let span = diagnostic.range().unwrap_or(0..0);
        let range = text.range(span.clone());
        if range.end.line < params.range.start.line || range.start.line > params.range.end.line {
            continue;
        }
        let mut fixes = Vec::new();
        // `check` suggests only from the packages that it has read.
        if is_unknown_type(&diagnostic) {
            let messages = messages.get_or_insert_with(|| {
                let resolved = workspace.load_file(&path);
                let own = resolved.as_ref().and_then(interface_of);
                own.map(|own| workspace.messages(&path, own.package().root())).unwrap_or_default()
            });
            for (package, name) in
                messages.iter().filter(|(_, name)| text.text.get(span.clone()) == Some(name))
            {
                let name = format!("{package}/{name}");
                fixes.push((format!("did you mean `{name}`?"), vec![(span.clone(), name)]));
            }
        }
        let own = own_fix(&diagnostic);
        if !own.1.is_empty() && !fixes.contains(&own) {
            fixes.push(own);
        }
        for (title, edits) in fixes {
            let edits = edits
                .into_iter()
                .map(|(span, new_text)| lsp::TextEdit { range: text.range(span), new_text });
            let changes = HashMap::from([(params.text_document.uri.clone(), edits.collect())]);
            actions.push(lsp::CodeAction {
                title,
                kind: Some(lsp::CodeActionKind::QuickFix),
                edit: Some(lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() }),
                diagnostics: Some(converted(workspace, &path, std::slice::from_ref(&diagnostic))),
                ..Default::default()
            });
        }
    }
    Some(actions)
}

/// The title and the edits.
fn own_fix(diagnostic: &Diagnostic) -> (String, Vec<(Range<usize>, String)>) {
    let edits = diagnostic.fix().into_iter().map(|edit| (edit.range, edit.text));
    (diagnostic.help().unwrap_or_default(), edits.collect())
}

/// A fix for a client that takes only commands.
pub fn as_command(fix: lsp::CodeAction) -> Value {
    json!({ "title": fix.title, "command": APPLY_FIX, "arguments": [fix.edit] })
}
