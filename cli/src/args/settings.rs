//! The flags that several commands share, and the settings of `Build` that they stand for.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use msg2idl::Build;
use msg2idl::cli_support::command_build;

#[derive(Args)]
pub struct Sources {
    /// A package, a folder of packages, or one file
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// The ROS package name [default: from package.xml, else Cargo.toml, else the folder]
    #[arg(long, value_name = "NAME")]
    pub package: Option<String>,
    /// Leave out what matches GLOB, relative to the package, or the package that it names;
    /// repeatable
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Also convert what matches GLOB, relative to the package; repeatable
    #[arg(long, value_name = "GLOB")]
    source: Vec<String>,
    /// Take FILE, relative to the package, as if CMakeLists.txt listed it; repeatable
    #[arg(long, value_name = "FILE")]
    listed: Vec<PathBuf>,
    /// Silence the warning with this name; repeatable
    #[arg(long, value_name = "NAME")]
    pub allow: Vec<String>,
}

#[derive(Args)]
pub struct Named {
    /// Also take a type (geometry_msgs/Twist) or a package from the search path, with all that it
    /// needs; repeatable
    #[arg(long = "interface", value_name = "NAME")]
    pub interfaces: Vec<String>,
}

#[derive(Args)]
pub struct Reading {
    /// Look for other packages in DIR, a source tree or an installation; repeatable
    #[arg(short = 'I', long, value_name = "DIR")]
    pub include: Vec<PathBuf>,
    #[command(flatten)]
    prose: Prose,
    /// Which [...] in a comment becomes @unit [default: from the package's settings, else strict]
    #[arg(long, value_enum)]
    units: Option<Units>,
}

#[derive(Args)]
pub struct Conversion {
    #[command(flatten)]
    pub named: Named,
    #[command(flatten)]
    reading: Reading,
    /// Take in every type that is needed from other packages, and fail if one is missing
    #[arg(long)]
    pub with_dependencies: bool,
    /// The flavour of IDL
    #[arg(long, value_enum, default_value = "ros")]
    dialect: Dialect,
    /// Also write all types to DIR/msg2idl.bundle.idl, for Rust's IDL compilers; implies
    /// --with-dependencies
    #[arg(long)]
    pub bundle: bool,
    /// Also write each package as an ordinary ROS package, to DIR/msg2idl.plain/
    #[arg(long)]
    pub plain_packages: bool,
    /// Also write Rust types, to DIR/msg2idl.types.rs; implies --with-dependencies
    #[arg(long)]
    pub rust: bool,
    /// Make the Rust types Serialize and Deserialize
    #[arg(long, requires = "rust")]
    serde: bool,
    /// As --serde, but a missing field and a null are errors
    #[arg(long, requires = "rust")]
    serde_strict: bool,
    /// Use another crate's Rust types for a package, as in std_msgs=::base::std_msgs; repeatable
    #[arg(long = "extern", value_name = "PACKAGE=MODULE", requires = "rust", value_parser = pair)]
    externs: Vec<(String, String)>,
    /// Derive Copy, Eq, Hash, PartialOrd and Ord where the fields allow
    #[arg(long, requires = "rust")]
    extra_traits: bool,
    /// Put an attribute on the Rust structs that match, as in 'std_msgs/*=#[derive(X)]'; repeatable
    #[arg(long, value_name = "GLOB=ATTRIBUTE", requires = "rust", value_parser = pair)]
    type_attribute: Vec<(String, String)>,
    /// Put an attribute on the fields that match, as in '*.covariance=#[x]'; repeatable
    #[arg(long, value_name = "GLOB=ATTRIBUTE", requires = "rust", value_parser = pair)]
    field_attribute: Vec<(String, String)>,
    /// Also write a Rust struct whose bytes borrow from the input, as ImageRef for
    /// sensor_msgs/Image; repeatable
    #[arg(long, value_name = "GLOB", requires = "rust")]
    borrowed: Vec<String>,
    /// Give an enum to each field with values, in the Rust structs that match, or in all;
    /// repeatable
    #[arg(long, value_name = "GLOB", requires = "rust", num_args = 0..=1, default_missing_value = "*")]
    enums: Vec<String>,
    /// Give a field an enum of the constants that match, as in 'pkg/Marker.type=*_LIST' or
    /// 'pkg/Marker.type=ARROW..POINTS'; repeatable
    #[arg(long, value_name = "FIELD=GLOB", requires = "rust", value_parser = pair)]
    enum_values: Vec<(String, String)>,
}

#[derive(Args)]
pub struct Prose {
    /// Turn the prose of literate files into documentation [default: from the package's settings]
    #[arg(long)]
    prose: bool,
    /// Leave the prose out, whatever the package's settings say
    #[arg(long, conflicts_with = "prose")]
    no_prose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Units {
    /// Not ranges, tags or links
    Strict,
    /// Exactly what ROS's converter takes
    Rosidl,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    /// For ROS 2's generators
    Ros,
    /// For Cyclone DDS's idlc and for fastddsgen
    Dds,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("expected two parts with `=` between them")?;
    Ok((key.to_owned(), value.to_owned()))
}

impl Named {
    pub fn apply(&self, build: &mut Build) {
        for name in &self.interfaces {
            build.interface(name);
        }
    }
}

impl Sources {
    pub fn build(&self) -> Build {
        self.build_of(&self.paths)
    }

    pub fn build_of(&self, paths: &[PathBuf]) -> Build {
        let mut build = command_build();
        for path in paths {
            build.package_dir(path);
        }
        for pattern in &self.exclude {
            build.exclude(pattern);
        }
        for pattern in &self.source {
            build.source(pattern);
        }
        for file in &self.listed {
            build.listed(file);
        }
        for name in &self.allow {
            build.allow(name);
        }
        if let Some(name) = &self.package {
            build.package(name);
        }
        build
    }
}

impl Prose {
    pub fn apply(&self, build: &mut Build) {
        if self.prose || self.no_prose {
            build.prose(self.prose);
        }
    }
}

impl Reading {
    pub fn apply(&self, build: &mut Build) {
        self.apply_with(build, &self.include);
    }

    /// `includes` take the place of the `-I` folders.
    pub fn apply_with(&self, build: &mut Build, includes: &[PathBuf]) {
        for folder in includes {
            build.include(folder);
        }
        self.prose.apply(build);
        if let Some(units) = self.units {
            build.units(match units {
                Units::Strict => msg2idl::Units::Strict,
                Units::Rosidl => msg2idl::Units::Rosidl,
            });
        }
    }
}

impl Conversion {
    pub fn build(&self, sources: &Sources) -> Build {
        let mut build = sources.build();
        self.reading.apply(&mut build);
        build
            .with_dependencies(self.with_dependencies)
            .bundle(self.bundle)
            .plain_packages(self.plain_packages)
            .rust(self.rust)
            .serde(self.serde)
            .serde_strict(self.serde_strict);
        self.named.apply(build.extra_traits(self.extra_traits));
        for pattern in &self.enums {
            build.enums(pattern);
        }
        for (field, constants) in &self.enum_values {
            build.enum_values(field, constants);
        }
        for pattern in &self.borrowed {
            build.borrowed(pattern);
        }
        for (pattern, attribute) in &self.type_attribute {
            build.type_attribute(pattern, attribute);
        }
        for (pattern, attribute) in &self.field_attribute {
            build.field_attribute(pattern, attribute);
        }
        for (package, module) in &self.externs {
            build.extern_package(package, module);
        }
        build.dialect(match self.dialect {
            Dialect::Ros => msg2idl::Dialect::Ros,
            Dialect::Dds => msg2idl::Dialect::Dds,
        });
        build
    }
}
