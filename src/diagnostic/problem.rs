//! Everything that can be wrong. The words for it are in `wording`.

use std::path::PathBuf;

use crate::model::file_name::Markup;
use crate::model::names::Naming;
use crate::model::{Kind, Primitive, TypeName};

/// Text from the user, cut short so that a huge token cannot make a huge diagnostic.
#[derive(Clone)]
pub(crate) struct Excerpt(pub Box<str>);

impl From<&str> for Excerpt {
    fn from(text: &str) -> Excerpt {
        match text.char_indices().nth(120) {
            Some((cut, _)) => Excerpt(format!("{}...", &text[..cut]).into()),
            None => Excerpt(text.into()),
        }
    }
}

#[derive(Clone)]
pub(crate) enum Problem {
    // Settings.
    BadPattern {
        setting: &'static str,
        pattern: Excerpt,
        reason: &'static str,
    },
    BadPackageOption(Excerpt),
    OneNameForManyPackages(usize),
    Unset {
        variable: &'static str,
        method: &'static str,
    },
    MissingInclude,
    UnknownSetting {
        what: &'static str,
        name: Excerpt,
        nearest: Option<&'static str>,
        known: &'static [&'static str],
    },
    UnreadSettings(&'static str),
    Unmatched {
        setting: &'static str,
        pattern: Excerpt,
    },

    // Files and folders.
    Io {
        action: &'static str,
        error: String,
    },
    NotAFile,
    TooLarge,
    TooDeep,
    SymlinkLoop,
    Binary,
    BadUtf16,
    NotUtf8(u8),
    OtherCodePage,
    NotASource,
    NoSources {
        searched_below: bool,
        excluded: usize,
    },
    Skipped {
        proper: String,
    },
    Unconverted(Vec<String>),
    /// The first error of a file that ROS does not build.
    SkippedLeftover(Box<Problem>),
    SkippedType(String),
    ListedButAbsent,
    UnreadCmake(String),
    TwoSources {
        name: String,
        other: PathBuf,
    },
    StaleTangle {
        literate: PathBuf,
    },
    BadManifest(String),
    UnnamedPackage(Excerpt),
    TwoPackages {
        name: String,
        other: PathBuf,
    },
    Overlap {
        sources: PathBuf,
    },
    ForeignDefinition,
    Unwatchable,
    Overwritten(usize),

    // Literate files.
    NoBlock(Kind, Markup),
    NearLanguage(Excerpt, Kind),
    LeftOut(Kind, Slip),
    UnclosedFence,
    FenceInDefinition,
    BadDirective(&'static str),
    NestedTooDeep,

    // Definitions.
    BadName(Naming, Excerpt),
    ReservedName(Excerpt, &'static str),
    ValueAfterName(Excerpt),
    MissingName,
    BracketsAfterName,
    BadTypeSyntax(Excerpt),
    NotAMessageType(Excerpt),
    BadBound(Excerpt),
    ConstantType,
    Duplicate(Excerpt),
    Separators {
        kind: Kind,
        found: usize,
        literate: bool,
    },
    BadSeparator,
    SlashComment,
    UnknownAnnotation(Excerpt),
    MisplacedAnnotation(Excerpt),

    // Values.
    MissingValue,
    UnitAsValue(Excerpt),
    MissingCommas,
    GarbledValue,
    BadValue(Primitive, Excerpt),
    OutOfRange {
        ty: Primitive,
        text: Excerpt,
        value: i128,
    },
    NotFinite(Excerpt),
    Float32Overflow(Excerpt),
    StringTooLong {
        length: usize,
        bound: u32,
    },
    NulInString,
    InnerQuote(char),
    UnclosedQuote,
    StrayQuote,
    NotAnArray,
    ElementCount {
        found: usize,
        bound: u32,
        exact: bool,
    },
    DefaultForMessage,

    // References between types.
    UnknownType {
        package: String,
        name: Excerpt,
        nearest: Option<String>,
    },
    AbsentType {
        ty: TypeName,
        nearest: Option<String>,
    },
    AbsentPackage(TypeName),
    MisspeltPackage {
        ty: TypeName,
        nearest: String,
    },
    NameClash {
        names: [String; 2],
        header: Option<String>,
    },
    ExcludedType(TypeName),
    Cycle(Vec<String>),

    // Handwritten IDL.
    IdlSyntax {
        expected: Excerpt,
        found: Excerpt,
    },
    IdlConstruct(Excerpt),

    // Rust types and hashes.
    #[cfg(feature = "rust")]
    Rust(RustProblem),

    // The DDS dialect.
    /// `at` is the place of the construct, and `why` its problem.
    HandwrittenNeeded {
        ty: TypeName,
        at: String,
        why: Box<Problem>,
    },
    HandwrittenCopied(Box<Problem>),
    Hides {
        field: Excerpt,
        hidden: String,
    },
    UnfitKey,
    UnnameablePackage(String),
    NotInIdlc(&'static str),

    // Cyclone DDS's tools.
    #[cfg(feature = "cyclonedds")]
    NoIdlc {
        named: Option<PathBuf>,
    },
    #[cfg(feature = "cyclonedds")]
    IdlcFailed {
        said: Vec<String>,
        wide: bool,
    },
    #[cfg(feature = "cyclonedds")]
    NoCycloneHeader(&'static str),
    #[cfg(feature = "cyclonedds")]
    CompilerFailed(String),

    // Migration.
    #[cfg(feature = "migrate")]
    InTheWay,
    #[cfg(feature = "migrate")]
    Unmigratable,

    #[cfg(feature = "check")]
    Note(Note),
}

#[cfg(feature = "rust")]
#[derive(Clone)]
pub(crate) enum RustProblem {
    BadExtern(Excerpt),
    /// Why handwritten IDL has no model.
    NoModel(Box<Problem>),
    TooMuchText,
    TooDeep,
    TooLarge(String),
    SameName(String),
}

/// Why a block that was probably meant is no part of the definition.
#[derive(Clone, Copy)]
pub(crate) enum Slip {
    Spelling,
    NoLanguage,
    OtherKind,
    Indented,
    AfterText,
    AfterOpenFence,
    InDirective,
    InHtml,
    InOpenComment,
    FenceInRst,
    NotIndented,
}

/// Advice on a comment.
#[cfg(feature = "check")]
#[derive(Clone)]
pub(crate) enum Note {
    Dropped(Dropped),
    OpeningTouches(Excerpt),
    TwoUnits(Excerpt, Excerpt),
    DashedUnit(Excerpt),
    UnknownMember { name: Excerpt, nearest: Option<String> },
    MissedMember(Excerpt),
    UnattachedUnit,
    UnreadColumn(Excerpt),
    Unread,
}

/// Why a comment documents nothing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dropped {
    OnSeparator,
    IndentedBeforeFirst,
    AfterLast,
}
