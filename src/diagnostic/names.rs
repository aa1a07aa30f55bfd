//! The stable names of the warnings. `docs/warnings.md` lists them for users.

use super::Problem;

/// No release may drop or change one, since users' settings hold them.
pub(crate) const WARNING_NAMES: [&str; 23] = [
    "absent-type",
    "dds-handwritten",
    "dds-hidden-name",
    "dds-key",
    "dds-type",
    "excluded-type",
    "float-overflow",
    "left-out-block",
    "listed-file",
    "missing-include",
    "misspelt-package",
    "name-clash",
    "not-finite",
    "not-utf8",
    "overwritten-output",
    "reserved-name",
    "skipped-file",
    "stray-quote",
    "unclosed-fence",
    "unconverted-file",
    "unknown-setting",
    "unmatched-pattern",
    "unwatchable-path",
];

/// The name of a problem that can be a warning.
pub(super) fn name(problem: &Problem) -> Option<&'static str> {
    use Problem::*;
    Some(match problem {
        AbsentType { .. } => "absent-type",
        HandwrittenCopied(_) | HandwrittenNeeded { .. } => "dds-handwritten",
        Hides { .. } | UnnameablePackage(_) => "dds-hidden-name",
        UnfitKey => "dds-key",
        NotInIdlc(_) => "dds-type",
        ExcludedType(_) => "excluded-type",
        Float32Overflow(_) => "float-overflow",
        NearLanguage(..) | LeftOut(..) | BadDirective(_) => "left-out-block",
        ListedButAbsent | UnreadCmake(_) => "listed-file",
        MissingInclude => "missing-include",
        MisspeltPackage { .. } => "misspelt-package",
        NameClash { .. } => "name-clash",
        NotFinite(_) => "not-finite",
        NotUtf8(_) | OtherCodePage => "not-utf8",
        Overwritten(_) => "overwritten-output",
        ReservedName(..) => "reserved-name",
        Skipped { .. } | SkippedLeftover(_) => "skipped-file",
        StrayQuote => "stray-quote",
        UnclosedFence => "unclosed-fence",
        Unconverted(_) => "unconverted-file",
        UnknownSetting { .. } | UnreadSettings(_) => "unknown-setting",
        Unmatched { .. } => "unmatched-pattern",
        Unwatchable => "unwatchable-path",
        _ => return None,
    })
}
