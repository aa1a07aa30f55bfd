//! The parsed form of an interface, independent of its source format.

pub(crate) mod file_name;
pub(crate) mod implied;
pub(crate) mod names;
pub(crate) mod options;
pub(crate) mod reserved;

use std::borrow::Cow;
use std::fmt;
use std::num::NonZeroU32;

/// The three kinds of ROS 2 interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// A message: one part.
    Msg,
    /// A service: a request and a response.
    Srv,
    /// An action: a goal, a result and feedback.
    Action,
}

impl Kind {
    pub(crate) const ALL: [Kind; 3] = [Kind::Msg, Kind::Srv, Kind::Action];

    /// `msg`, `srv` or `action`: the folder, the file extension and the code block language.
    pub fn as_str(self) -> &'static str {
        match self {
            Kind::Msg => "msg",
            Kind::Srv => "srv",
            Kind::Action => "action",
        }
    }

    pub(crate) fn named(word: &str) -> Option<Kind> {
        Kind::ALL.iter().find(|kind| kind.as_str() == word).copied()
    }

    /// What each part adds to the interface's name.
    pub(crate) fn part_suffixes(self) -> &'static [&'static str] {
        match self {
            Kind::Msg => &[""],
            Kind::Srv => &["_Request", "_Response"],
            Kind::Action => &["_Goal", "_Result", "_Feedback"],
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// One message, service or action.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interface {
    /// The ROS package, such as `sensor_msgs`.
    pub package: String,
    /// Message, service or action.
    pub kind: Kind,
    /// The CamelCase name, such as `Imu`.
    pub name: String,
    /// The source's path within its package, with `/` between folders. The IDL's header names it.
    pub source: String,
    /// The parts in order: one for a message, two for a service, three for an action.
    pub messages: Vec<Message>,
}

impl Interface {
    /// An interface whose parts are yet to be read.
    pub(crate) fn named(package: &str, kind: Kind, name: &str, source: &str) -> Interface {
        let (package, name, source) = (package.to_owned(), name.to_owned(), source.to_owned());
        Interface { package, kind, name, source, messages: Vec::new() }
    }
}

/// A message, or one part of a service or action.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Message {
    /// The struct's name, such as `Imu` or `SetBool_Request`.
    pub name: String,
    /// The documentation, line by line.
    pub comment: Vec<String>,
    /// The constants, in source order.
    pub constants: Vec<Constant>,
    /// The fields, in source order.
    pub fields: Vec<Field>,
}

/// IDL has no empty struct, so ROS gives an empty message one `uint8` with this name.
pub(crate) const PLACEHOLDER: &str = "structure_needs_at_least_one_member";

impl Message {
    /// The fields as IDL has them.
    pub(crate) fn members(&self) -> Cow<'_, [Field]> {
        if !self.fields.is_empty() {
            return Cow::Borrowed(&self.fields);
        }
        Cow::Owned(vec![Field::bare(PLACEHOLDER, Element::Primitive(Primitive::Uint8))])
    }
}

/// A field, such as `float32 speed 0.5  # [m/s]`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// The snake_case name.
    pub name: String,
    /// The type.
    pub ty: Type,
    /// The default value.
    pub default: Option<Value>,
    /// The documentation, line by line, without the unit.
    pub comment: Vec<String>,
    /// The unit, without its brackets.
    pub unit: Option<String>,
    /// Whether the field is marked `@optional`.
    pub optional: bool,
    /// Whether the field is marked `@key`.
    pub key: bool,
}

impl Field {
    /// A field with nothing but a name and a type.
    pub(crate) fn bare(name: &str, element: Element) -> Field {
        Field {
            name: name.to_owned(),
            ty: Type { element, shape: Shape::Single },
            default: None,
            comment: Vec::new(),
            unit: None,
            optional: false,
            key: false,
        }
    }
}

/// A constant, such as `uint8 DOCKED=2`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constant {
    /// The UPPER_CASE name.
    pub name: String,
    /// The type. A constant is never an array, a bounded string or a message.
    pub ty: Primitive,
    /// The value.
    pub value: Value,
    /// The documentation, line by line, without the unit.
    pub comment: Vec<String>,
    /// The unit, without its brackets.
    pub unit: Option<String>,
    /// Whether the constant is marked `@optional`.
    pub optional: bool,
}

/// A field's type.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Type {
    /// The type of each value.
    pub element: Element,
    /// How many values there are.
    pub shape: Shape,
}

/// It displays as a `.msg` file spells it, such as `geometry_msgs/Point[<=3]`.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.element, self.shape)
    }
}

/// A type without its array brackets.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Element {
    /// A built-in type.
    Primitive(Primitive),
    /// `string<=N`.
    BoundedString(NonZeroU32),
    /// `wstring<=N`.
    BoundedWString(NonZeroU32),
    /// Another message.
    Message(TypeName),
}

/// It displays as a `.msg` file spells it, such as `string<=8`.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Element::Primitive(primitive) => f.write_str(primitive.as_str()),
            Element::BoundedString(bound) => write!(f, "string<={bound}"),
            Element::BoundedWString(bound) => write!(f, "wstring<={bound}"),
            Element::Message(name) => name.fmt(f),
        }
    }
}

impl Element {
    /// The primitive type, where a bounded string counts as a string. A message has none.
    pub(crate) fn primitive(&self) -> Option<Primitive> {
        match self {
            Element::Primitive(primitive) => Some(*primitive),
            Element::BoundedString(_) => Some(Primitive::String),
            Element::BoundedWString(_) => Some(Primitive::WString),
            Element::Message(_) => None,
        }
    }

    /// The most characters that a bounded string may have.
    pub(crate) fn string_bound(&self) -> Option<u32> {
        match self {
            Element::BoundedString(bound) | Element::BoundedWString(bound) => Some(bound.get()),
            _ => None,
        }
    }

    /// Whether it is `wstring`, with a bound or without.
    pub(crate) fn is_wide(&self) -> bool {
        matches!(self, Element::Primitive(Primitive::WString) | Element::BoundedWString(_))
    }
}

/// The name of a message type. It displays as `package/Name`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct TypeName {
    /// The package, filled in even where the source leaves it out.
    pub package: String,
    /// The message's name.
    pub name: String,
    /// A source can only name a message. The structs that a service or action implies name its
    /// parts.
    pub(crate) kind: Kind,
}

impl TypeName {
    pub(crate) fn new(package: &str, name: &str) -> TypeName {
        TypeName { package: package.to_owned(), name: name.to_owned(), kind: Kind::Msg }
    }
}

impl fmt::Display for TypeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.package, self.name)
    }
}

/// A type's array brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// `T`.
    Single,
    /// `T[N]`.
    Array(NonZeroU32),
    /// `T[<=N]`.
    BoundedSequence(NonZeroU32),
    /// `T[]`.
    Sequence,
}

/// It displays as the brackets of a `.msg` file, such as `[<=3]`. A single value has none.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shape::Single => Ok(()),
            Shape::Array(length) => write!(f, "[{length}]"),
            Shape::BoundedSequence(bound) => write!(f, "[<={bound}]"),
            Shape::Sequence => f.write_str("[]"),
        }
    }
}

/// The built-in types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Primitive {
    /// `bool`.
    Bool,
    /// `byte`, an opaque octet.
    Byte,
    /// `char`, which ROS 2 treats as `uint8`.
    Char,
    /// `float32`.
    Float32,
    /// `float64`.
    Float64,
    /// `int8`.
    Int8,
    /// `uint8`.
    Uint8,
    /// `int16`.
    Int16,
    /// `uint16`.
    Uint16,
    /// `int32`.
    Int32,
    /// `uint32`.
    Uint32,
    /// `int64`.
    Int64,
    /// `uint64`.
    Uint64,
    /// `string`.
    String,
    /// `wstring`.
    WString,
    /// IDL's `char`, one byte of text. Only handwritten IDL has it.
    IdlChar,
    /// IDL's `wchar`, one unit of UTF-16. Only handwritten IDL has it.
    WChar,
    /// IDL's `long double`. Only handwritten IDL has it.
    LongDouble,
}

impl Primitive {
    /// The primitive types that a `.msg` file can have.
    pub(crate) const ALL: [Primitive; 15] = {
        use Primitive::*;
        [
            Bool, Byte, Char, Float32, Float64, Int8, Uint8, Int16, Uint16, Int32, Uint32, Int64,
            Uint64, String, WString,
        ]
    };

    /// The name used in interface files, or in IDL for a type that only IDL has.
    pub fn as_str(self) -> &'static str {
        match self {
            Primitive::Bool => "bool",
            Primitive::Byte => "byte",
            Primitive::Char => "char",
            Primitive::Float32 => "float32",
            Primitive::Float64 => "float64",
            Primitive::Int8 => "int8",
            Primitive::Uint8 => "uint8",
            Primitive::Int16 => "int16",
            Primitive::Uint16 => "uint16",
            Primitive::Int32 => "int32",
            Primitive::Uint32 => "uint32",
            Primitive::Int64 => "int64",
            Primitive::Uint64 => "uint64",
            Primitive::String => "string",
            Primitive::WString => "wstring",
            Primitive::IdlChar => "char",
            Primitive::WChar => "wchar",
            Primitive::LongDouble => "long double",
        }
    }

    pub(crate) fn named(word: &str) -> Option<Primitive> {
        Primitive::ALL.iter().find(|primitive| primitive.as_str() == word).copied()
    }

    /// The least and greatest value of an integer type.
    pub(crate) fn range(self) -> Option<(i128, i128)> {
        Some(match self {
            Primitive::Byte | Primitive::Char | Primitive::IdlChar | Primitive::Uint8 => {
                (0, u8::MAX.into())
            }
            Primitive::Uint16 | Primitive::WChar => (0, u16::MAX.into()),
            Primitive::Uint32 => (0, u32::MAX.into()),
            Primitive::Uint64 => (0, u64::MAX.into()),
            Primitive::Int8 => (i8::MIN.into(), i8::MAX.into()),
            Primitive::Int16 => (i16::MIN.into(), i16::MAX.into()),
            Primitive::Int32 => (i32::MIN.into(), i32::MAX.into()),
            Primitive::Int64 => (i64::MIN.into(), i64::MAX.into()),
            _ => return None,
        })
    }
}

/// A constant's value or a field's default.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A `bool`.
    Bool(bool),
    /// Any integer type, `byte`, or the code of a `char` or `wchar`.
    Integer(i128),
    /// A `float32`, `float64` or `long double`.
    Float(f64),
    /// A `string` or `wstring`.
    String(String),
    /// The elements of an array default.
    Array(Vec<Value>),
}
