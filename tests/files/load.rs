//! `Build::load`.

use msg2idl::resolved::{BlockKind, Format};
use pretty_assertions::assert_eq;

use crate::build;
use crate::support::Tree;

const PAGE: &str =
    "# Wheel\n\n```msg\nint8 MAX=3\nstd_msgs/Header header\n```\n\n- `header`: When.\n";

#[test]
fn fields_lead_to_their_types_and_back() {
    let tree = Tree::new(&[
        ("rover/msg/Wheel.msg.md", PAGE),
        ("rover/srv/Spin.srv", "Wheel[] wheels\nWheel spare\n---"),
        ("rover/package.xml", "<package><name>rover</name><license>MIT\n  0</license></package>"),
    ]);
    let resolved = build(&tree).prose(true).load().unwrap();
    assert!(!tree.path("out").exists());
    let (wheel, spin) =
        (resolved.interface("rover/Wheel").unwrap(), resolved.interface("rover/srv/Spin").unwrap());
    assert_eq!(
        (Vec::from_iter(spin.uses()), Vec::from_iter(wheel.used_by())),
        (vec![wheel], vec![spin])
    );
    assert_eq!((spin.parts().count(), spin.structs().count()), (2, 4));
    assert_eq!(wheel.package().manifest("license"), ["MIT 0"]);
    assert_eq!(wheel.package().interfaces().count(), 2);

    let part = wheel.parts().next().unwrap();
    let header = part.fields().next().unwrap();
    assert!(header.target().unwrap().interface().is_dependency());
    let positions = [header.position(), part.constants().next().unwrap().position()];
    assert_eq!(
        positions.map(|at| at.map(|at| (at.line, at.column))),
        [Some((5, 17)), Some((4, 6))]
    );

    let page = wheel.page().unwrap();
    assert_eq!(
        (wheel.format(), &page.blocks[0].kind),
        (Format::Markdown, &BlockKind::Heading(1, "Wheel".into()))
    );
    assert_eq!(&wheel.text()[page.prose[0].range.clone()], "`header`: When.");
    assert_eq!(wheel.idl(), build(&tree).prose(true).check().unwrap().interfaces[0].idl);
    let hashes = build(&tree).hash().unwrap().types;
    for interface in [wheel, spin] {
        assert!(
            hashes
                .contains(&(interface.full_name(), interface.hash().unwrap().unwrap().to_owned()))
        );
    }
}

#[test]
fn a_missing_type_is_an_error_only_with_dependencies() {
    let tree = Tree::new(&[("rover/msg/T.msg", "far/Away a\nbuiltin_interfaces/Tyme b")]);
    let resolved = build(&tree).load().unwrap();
    assert_eq!(resolved.interface("rover/T").unwrap().hash().unwrap(), None);
    assert_eq!(
        Vec::from_iter(resolved.warnings().iter().map(|one| one.name())),
        [Some("absent-type")]
    );
    assert_eq!(build(&tree).with_dependencies(true).load().unwrap_err().diagnostics().len(), 2);
    tree.write("rover/msg/T.msg", "far/Away a\nint9 b");
    assert_eq!(build(&tree).load().unwrap_err().diagnostics().len(), 1);
}
