//! Usage: `peer LIST OUT`, where each line of `LIST` is a package, a tab and a source's path.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use ros2msg::idl_adapter::{action_to_idl, message_to_idl, service_to_idl};
use ros2msg::{parse_action_file, parse_message_file, parse_service_file};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, list, out] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: peer LIST OUT".into());
    };
    for (package, source) in fs::read_to_string(list)?.lines().filter_map(|l| l.split_once('\t')) {
        let path = Path::new(source);
        let kind = path.extension().and_then(|kind| kind.to_str()).unwrap_or_default();
        let idl = match kind {
            "msg" => parse_message_file(package, path).map(|m| message_to_idl(&m, package, source)),
            "srv" => parse_service_file(package, path).map(|s| service_to_idl(&s, package, source)),
            _ => parse_action_file(package, path).map(|a| action_to_idl(&a, package, source)),
        };
        // A file that the peer refuses only makes it look faster.
        if let (Ok(idl), Some(name)) = (idl, path.file_name()) {
            let folder = Path::new(out).join(package).join(kind);
            fs::create_dir_all(&folder)?;
            fs::write(folder.join(name).with_extension("idl"), idl)?;
        }
    }
    Ok(())
}
