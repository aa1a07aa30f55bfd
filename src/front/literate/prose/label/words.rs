//! The words that can stand beside a name in a label, and the headings that have a meaning.

use super::plain;
use crate::front::msg::number;
use crate::model::Primitive;
use crate::model::names::Naming;
use crate::text::without;

/// Types as C, Rust, Python and IDL spell them.
const OTHER_TYPES: &str = "float double int integer uint long short unsigned boolean str octet bytes \
    enum array list vector sequence f32 f64 i8 i16 i32 i64 u8 u16 u32 u64";

/// Words that only say that a member follows, as in "the `x` field" or Sphinx's `:param x:`.
const FILLERS: &str = "the field fields constant constants const member members param parameter \
    parameters arg argument arguments var ivar cvar attribute property @key @optional and or & \
    feld champ campo Поле поле 字段 フィールド 필드";

const HISTORIES: &str = "changelog changelogs changes history revisions versions releases \
    releasenotes whatsnew \u{e4}nderungen \u{e4}nderungshistorie historie historique historial \
    更新日志 更新记录 变更记录 变更日志 版本历史 変更履歴 更新履歴 改訂履歴 변경이력";

/// Whether `word` is in a list that is separated by spaces, in any letter case.
pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|one| one.eq_ignore_ascii_case(word))
}

pub(super) fn is_filler(word: &str) -> bool {
    is_among(word, FILLERS)
}

/// A primitive or `package/Name`, with any bounds and array brackets.
pub(super) fn is_type(word: &str) -> bool {
    let base = word.split(['[', '<']).next().unwrap_or("");
    let message = base.rsplit_once(['/', ':']).filter(|(package, _)| package.len() > 2);
    Primitive::named(base.trim_end_matches("_t")).is_some()
        || is_among(base, OTHER_TYPES)
        || message.is_some_and(|(_, name)| name.len() > 1 && Naming::Type.accepts(name))
}

/// A number, a truth value, a quoted string, or the number of a section such as `3.1.2`.
pub(super) fn is_value(word: &str) -> bool {
    number::integer(word).is_some()
        || word.starts_with(['"', '\''])
        || is_among(word, "true false")
        || (word.contains(|c: char| c.is_ascii_digit())
            && word.chars().all(|c| c.is_ascii_digit() || "+-.eE".contains(c)))
}

/// The letters of a heading in lower case, without its markup, number, spaces and punctuation.
pub(crate) fn letters(heading: &str) -> String {
    if heading.len() > super::markup::LONGEST_LABEL {
        return String::new();
    }
    without(&plain(heading), |c| !c.is_alphabetic()).to_lowercase()
}

/// Whether a heading such as "Changelog" or "Revision history" opens a record of the past.
pub(crate) fn is_history(heading: &str) -> bool {
    let letters = letters(heading);
    let about = letters.strip_suffix("history").or(letters.strip_suffix("changes"));
    is_among(&letters, HISTORIES)
        || letters.contains("changelog")
        || letters.starts_with("changessince")
        || about.is_some_and(|about| {
            is_among(
                about,
                "version revision change release document update api interface recent breaking",
            )
        })
}
