//! The words for every [`Problem`]: what is wrong, and the likely fix.

/// `say!("message")` or `say!("message", "help")`, with both as format strings.
macro_rules! say {
    ($message:literal) => {
        Wording { message: format!($message), help: None }
    };
    ($message:literal, $help:literal) => {
        Wording { message: format!($message), help: Some(format!($help)) }
    };
}

mod advice;
#[cfg(feature = "check")]
mod notes;
#[cfg(feature = "rust")]
mod rust;

use std::fmt;

use advice::{bad_name, bad_value, did_you_mean, from_ros1, left_out, separators, wider_type};

use super::problem::{Excerpt, Problem};
use crate::diagnostic::limits::{MAX_FOLDER_DEPTH, MAX_SHOWN, MAX_SOURCE_BYTES};
use crate::model::names::{Naming, nearest};

pub(super) struct Wording {
    pub message: String,
    pub help: Option<String>,
}

impl Wording {
    fn help_if(self, help: Option<String>) -> Wording {
        Wording { help: help.or(self.help), ..self }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

pub(super) fn wording(problem: &Problem) -> Wording {
    use Problem::*;
    match problem {
        BadPattern { setting, pattern, reason } => {
            say!("invalid {setting} pattern `{pattern}`: {reason}")
        }
        BadPackageOption(name) => bad_name(Naming::Package, name),
        OneNameForManyPackages(count) => say!(
            "one package name was given for {count} packages",
            "leave the name out, or convert one package at a time"
        ),
        Unset { variable, method } => {
            say!("`{variable}` is not set", "outside a build script, call `Build::{method}`")
        }
        MissingInclude => say!("this include folder does not exist"),
        UnknownSetting { what, name, nearest, known } => {
            let known = known.join("`, `");
            say!(
                "`{name}` is no {what} that msg2idl knows, and is ignored",
                "expected one of `{known}`"
            )
            .help_if(did_you_mean(*nearest))
        }
        UnreadSettings(why) => say!("the settings for msg2idl are ignored: {why}"),
        Unmatched { setting, pattern } => say!(
            "the {setting} pattern `{pattern}` matches nothing",
            "a pattern is relative to the package, and its `*` stops at a `/`"
        ),

        Io { action, error } => say!("cannot {action}: {error}"),
        NotAFile => say!("this is a pipe, a device or a folder, not a regular file"),
        TooLarge => {
            let limit = MAX_SOURCE_BYTES >> 20;
            say!("this file is larger than the limit of {limit} MiB")
        }
        TooDeep => say!("folders are nested deeper than the limit of {MAX_FOLDER_DEPTH}"),
        SymlinkLoop => {
            say!("symlink loop: this link leads back to a folder that holds it", "remove the link")
        }
        Binary => say!(
            "this is a binary file: it holds a NUL byte",
            "save it as UTF-8 text; UTF-16 needs a byte-order mark"
        ),
        BadUtf16 => say!("this file is marked as UTF-16 but is damaged", "save it as UTF-8"),
        NotUtf8(byte) => say!(
            "byte 0x{byte:02X} is not UTF-8, and was read as Windows-1252",
            "save the file as UTF-8"
        ),
        OtherCodePage => say!(
            "this text is not UTF-8, but in a code page such as GBK or Shift-JIS, so its comments are garbled",
            "save the file as UTF-8, as with `iconv -f GBK -t UTF-8`"
        ),
        NotASource => say!(
            "this is not the name of an interface file",
            "expected `Name.msg`, `Name.srv` or `Name.action`, alone or followed by `.md` or `.rst`"
        ),
        NoSources { searched_below, excluded } => {
            let whose = if *searched_below {
                "this folder and every package below it"
            } else {
                "this folder"
            };
            say!("no interface files found: looked in `msg/`, `srv/` and `action/` of {whose}")
                .help_if(
                    (*excluded > 0)
                        .then(|| format!("the exclude patterns left out all {excluded}")),
                )
        }
        Skipped { proper } => say!(
            "this file looks like an interface, but is skipped",
            "rename it to `{proper}`, or exclude it"
        ),
        Unconverted(files) => {
            let (count, shown) = (files.len(), files[..files.len().min(MAX_SHOWN)].join(", "));
            let more = if count > MAX_SHOWN {
                format!(" and {} more", count - MAX_SHOWN)
            } else {
                String::new()
            };
            let subject = if count == 1 {
                "1 interface file is".to_owned()
            } else {
                format!("{count} interface files are")
            };
            say!(
                "{subject} in this package, but not converted: {shown}{more}",
                "list each in CMakeLists.txt or add it with `source`, or else `exclude` it"
            )
        }
        SkippedLeftover(error) => {
            let error = wording(error).message;
            say!(
                "this file is skipped, as CMakeLists.txt leaves it out and it has errors: {error}",
                "mend, remove or exclude it"
            )
        }
        SkippedType(name) => say!("`{name}` is skipped"),
        ListedButAbsent => say!("this file is listed, but neither it nor a page for it exists"),
        UnreadCmake(why) => say!("the files that this lists are not looked for: {why}"),
        TwoSources { name, other } => {
            let other = other.display();
            say!(
                "`{name}` is defined both here and in {other}",
                "rename, remove or exclude one of them"
            )
        }
        StaleTangle { literate } => {
            let literate = literate.display();
            say!(
                "this file differs from the tangled text of {literate}",
                "remove it, or write it again with `msg2idl tangle`"
            )
        }
        BadManifest(reason) => say!("cannot read the package's name: {reason}"),
        UnnamedPackage(name) => say!(
            "`{name}` cannot serve as a ROS package name",
            "name the package in a package.xml, with `--package` or with `Build::package`"
        ),
        TwoPackages { name, other } => {
            let other = other.display();
            say!(
                "the package `{name}` is both here and in {other}",
                "put a `COLCON_IGNORE` file into one of them"
            )
        }
        Overlap { sources } => {
            let sources = sources.display();
            say!(
                "this output would overlap the sources in {sources}",
                "choose another output folder"
            )
        }
        ForeignDefinition => say!(
            "the output would overwrite this source, which msg2idl did not write",
            "choose another output folder"
        ),
        Unwatchable => say!(
            "Cargo cannot be told about this path, so a change there may go unnoticed",
            "use a name that is UTF-8, holds no line break and does not end in a space"
        ),

        Overwritten(count) => say!(
            "this run replaces or removes {count} of the files that an earlier run of the script wrote, such as this one",
            "give each run an `out_dir` of its own"
        ),

        NoBlock(kind, markup) => {
            let opener = markup.block_opener();
            say!(
                "this file has no `{kind}` code block",
                "open the definition with {opener}{kind}; an empty block defines an empty message"
            )
        }
        NearLanguage(language, kind) => {
            say!("this `{language}` block is left out of the definition", "did you mean `{kind}`?")
        }
        LeftOut(kind, slip) => left_out(*kind, *slip),
        UnclosedFence => say!(
            "this code fence is never closed",
            "end the block with a matching fence, at the same indentation"
        ),
        FenceInDefinition => say!(
            "a code fence is not a definition",
            "close the block before this one; a file with code blocks must end in `.md`"
        ),
        BadDirective(fix) => say!("reStructuredText does not read this as a code block", "{fix}"),
        NestedTooDeep => say!(
            "lists and quotes are nested too deeply, over too many lines",
            "end them with an empty line"
        ),

        BadName(naming, name) => bad_name(*naming, name),
        ReservedName(name, what) => say!(
            "`{name}` is {what}, so the code that ROS generates for it does not compile",
            "rename it"
        ),
        ValueAfterName(name) => {
            let wording = bad_name(Naming::Field, name);
            let field = wording.help.as_deref().unwrap_or_default();
            let help = format!("{field}; for a constant, put `=` after `{name}`");
            wording.help_if(Some(help))
        }
        MissingName => say!("expected a type and a name", "a field looks like `float32 speed`"),
        BracketsAfterName => say!(
            "array brackets belong to the type",
            "write them right after it, as in `float32[3] position`"
        ),
        BadTypeSyntax(ty) => say!(
            "`{ty}` is not a valid type",
            "types look like `int32`, `string<=8`, `pkg/Name`, `T[]`, `T[3]` or `T[<=3]`, with no spaces"
        ),
        NotAMessageType(ty) => say!("`{ty}` is not a message, so no field can hold it"),
        BadBound(bound) => say!("the bound `{bound}` is not a whole number from 1 to 4294967295"),
        ConstantType => say!(
            "a constant must have a primitive type, with no array and no bound",
            "to give a field a default, leave out the `=`"
        ),
        Duplicate(name) => say!("`{name}` is defined twice", "rename or remove one of them"),
        Separators { kind, found, literate } => separators(*kind, *found, *literate),
        BadSeparator => {
            say!("a separator is exactly three dashes", "write `---` on a line of its own")
        }
        SlashComment => say!("`//` does not start a comment", "write `#`"),
        UnknownAnnotation(name) => {
            say!("unknown annotation `{name}`", "the annotations are `@optional` and `@key`")
                .help_if(did_you_mean(nearest(&name.0, &["@optional", "@key"])))
        }
        MisplacedAnnotation(name) => say!("`{name}` must come before a field"),

        MissingValue => say!("expected a value"),
        UnitAsValue(value) => say!(
            "`{value}` is not a valid value",
            "a unit belongs in a comment: put `#` before its brackets"
        ),
        MissingCommas => say!(
            "the elements of this array run together",
            "put commas between them, as in `[1, 2, 3]`"
        ),
        GarbledValue => say!(
            "this value is not UTF-8, but in a code page such as GBK or Shift-JIS",
            "save the file as UTF-8, as with `iconv -f GBK -t UTF-8`"
        ),
        BadValue(ty, value) => bad_value(*ty, value),
        OutOfRange { ty, text, value } => {
            let (least, greatest) = ty.range().unwrap_or_default();
            let wider = wider_type(*ty, *value);
            let ty = ty.as_str();
            say!("`{text}` is out of range: `{ty}` holds {least} to {greatest}")
                .help_if(wider.map(|wider| format!("`{wider}` can hold it")))
        }
        NotFinite(value) => say!(
            "IDL has no literal for `{value}`",
            "DDS compilers refuse it, and `rosidl_parser` drops the sign of `-inf`; a finite value is safe"
        ),
        Float32Overflow(value) => {
            say!("`{value}` is too large for `float32`", "`float64` can hold it")
        }
        StringTooLong { length, bound } => {
            say!("this string has {length} characters, but its type allows {bound}")
        }
        NulInString => {
            say!("an IDL string cannot hold a NUL character", "for a backslash, write `\\\\`")
        }
        InnerQuote(quote) => say!("this quote ends the string early", "write it as `\\{quote}`"),
        UnclosedQuote => say!("this string is never closed"),
        StrayQuote => say!(
            "this quote does not enclose the whole value, so it is part of the text",
            "close the string at the end of the value"
        ),
        NotAnArray => {
            say!("expected an array value", "list the elements in brackets, as in `[1, 2, 3]`")
        }
        ElementCount { found, bound, exact } => {
            let limit = if *exact { "exactly" } else { "at most" };
            say!("the type takes {limit} {bound} elements, but this array has {found}")
        }
        DefaultForMessage => say!(
            "a field of a message type cannot have a default",
            "if this is a comment, start it with `#`"
        ),

        UnknownType { name, nearest, .. } => {
            say!("unknown type `{name}`", "a type from another package is written `package/Name`")
                .help_if(did_you_mean(nearest.as_deref()))
                .help_if(
                    from_ros1(&name.0).map(|ty| format!("ROS 1's `{name}` is `{ty}` in ROS 2")),
                )
        }
        AbsentType { ty, nearest } => {
            let (package, name) = (&ty.package, &ty.name);
            say!("the package `{package}` has no message `{name}`")
                .help_if(did_you_mean(nearest.as_deref()))
        }
        AbsentPackage(ty) => {
            let package = &ty.package;
            say!(
                "`{ty}` is needed, but the package `{package}` was not found",
                "clone its repository (for the common ones, github.com/ros2/common_interfaces) and give that folder to `Build::include` or `-I`; or depend on its crate, or set `AMENT_PREFIX_PATH`"
            )
        }
        MisspeltPackage { ty, nearest } => {
            let (package, name) = (&ty.package, &ty.name);
            say!("the package `{package}` was not found", "did you mean `{nearest}/{name}`?")
        }
        NameClash { names: [first, second], header: Some(header) } => {
            say!(
                "`{first}` and `{second}` share the header `{header}.h` that ROS generates",
                "rename one of them"
            )
        }
        NameClash { names: [first, second], header: None } => {
            say!(
                "`{first}` and `{second}` differ only in case, which Windows and macOS do not tell apart",
                "rename one of them"
            )
        }
        ExcludedType(ty) => say!("`{ty}` is excluded, so its IDL is not written"),
        Cycle(names) => {
            let (first, chain) = (&names[0], names.join(" -> "));
            say!(
                "`{first}` contains itself: {chain}",
                "keep the items in an array and refer to them by index"
            )
        }

        IdlSyntax { expected, found } => say!("expected {expected}, and found {found}"),
        IdlConstruct(construct) => say!("{construct} is outside the subset of IDL that ROS reads"),
        #[cfg(feature = "rust")]
        Rust(problem) => rust::wording(problem),

        HandwrittenNeeded { ty, at, why } => {
            let (package, name, why) = (&ty.package, &ty.name, wording(why).message);
            say!(
                "`{ty}` is handwritten IDL that has no `dds` form: at {at}, {why}",
                "keep to ROS's subset, or declare `{package}::msg::dds_::{name}_` there"
            )
        }
        HandwrittenCopied(why) => {
            let why = wording(why).message;
            say!(
                "this file has no `dds` form, and is copied unchanged: {why}",
                "its type lacks the name `dds_::Name_` that ROS 2 uses on the wire"
            )
        }
        Hides { field, hidden } => say!(
            "for `idlc`, the earlier field `{field}` hides the `{hidden}` that this field needs",
            "rename `{field}`, or move it below this field"
        ),
        UnfitKey => say!(
            "`idlc` refuses a key that is, or holds, a sequence or an array of strings or messages",
            "key on other fields; in a message that is a key, mark those that count with `@key`"
        ),
        UnnameablePackage(name) => say!(
            "DDS compilers cannot refer to the package `{name}` from here, as IDL has another use for that name",
            "rename the package"
        ),
        NotInIdlc(ty) => say!(
            "`idlc` 0.10 has no `{ty}`, and refuses this file",
            "use another type, or allow this warning if `idlc` is not your compiler"
        ),

        #[cfg(feature = "cyclonedds")]
        NoIdlc { named } => {
            let sought = named.as_ref().map_or("on `PATH`".to_owned(), |named| {
                format!("at {}, where `IDLC` points", named.display())
            });
            say!(
                "Cyclone DDS's `idlc` was not found {sought}",
                "install it (Debian and Ubuntu: `apt install cyclonedds-tools`), or set `IDLC` to its path"
            )
        }
        #[cfg(feature = "cyclonedds")]
        IdlcFailed { said, wide } => {
            let said = said.join(" | ");
            say!("`idlc` refused the IDL of this file: {said}").help_if(wide.then(|| {
                "`idlc` 0.10 has no `wstring`: use `string`, or exclude the file".to_owned()
            }))
        }
        #[cfg(feature = "cyclonedds")]
        NoCycloneHeader(header) => say!(
            "the C compiler cannot find Cyclone DDS's header `{header}`",
            "install it (Debian and Ubuntu: `apt install cyclonedds-dev`), or set `CYCLONEDDS_HOME` to its prefix"
        ),
        #[cfg(feature = "cyclonedds")]
        CompilerFailed(error) => say!(
            "cannot compile the C that `idlc` generates: {error}",
            "this needs a C compiler (Debian and Ubuntu: `apt install gcc`), and no field named like a C keyword"
        ),

        #[cfg(feature = "migrate")]
        InTheWay => say!(
            "this file exists already, and `migrate` overwrites nothing",
            "choose another output folder"
        ),
        #[cfg(feature = "migrate")]
        Unmigratable => say!(
            "no page within the size limit gives the same IDL as this file",
            "exclude it, and copy it as it is"
        ),

        #[cfg(feature = "check")]
        Note(note) => notes::wording(note),
    }
}
