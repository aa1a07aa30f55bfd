//! Finds packages and their sources. All reading of the disk is here.

pub(crate) mod config;
pub(crate) mod copy;
pub(crate) mod disk;
mod log;
mod owners;
mod package;
pub(crate) mod packages;
pub(crate) mod parallel;
pub(crate) mod record;
pub(crate) mod sources;
mod unsaved;

pub(crate) use config::glob::Glob;
pub(crate) use config::settings::Settings;
pub(crate) use disk::decode::decode;
pub(crate) use log::Log;
pub(crate) use owners::Owners;
pub(crate) use package::{
    Format, Origin, Package, PackageId, Packages, Scope, Source, SourceIndex, Status,
};
pub(crate) use packages::by_name::select_by_name;
pub(crate) use packages::lookup::Lookup;
pub(crate) use packages::search_path::{Location, Rank, SearchPath};
pub(crate) use packages::select::{CrateRoot, Selected, Selection, left_out, settings_around};
pub(crate) use unsaved::Unsaved;
