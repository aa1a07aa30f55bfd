//! What a transport or another format needs: the macros, the hash's bytes, RON and MessagePack.

use msg2idl_runtime::Interface;
use serde::{Deserialize, Serialize};

use crate::msg::{Lists, Native, Texts};

mod types {
    msg2idl_runtime::include_types!();
}

#[test]
fn the_macros_name_each_type_of_their_sort() {
    let mut names = Vec::new();
    macro_rules! add {
        ($ty:ty) => {
            names.push(<$ty>::type_name());
        };
    }
    types::for_each_action!(add, types);
    types::for_each_service!(add, self::types);
    let services = [
        "action_msgs/srv/CancelGoal",
        "kit/action/Go_GetResult",
        "kit/action/Go_SendGoal",
        "kit/srv/Ask",
    ];
    assert_eq!((names[0], &names[1..]), ("kit/action/Go", &services[..]));
    names.clear();
    {
        use types::*;
        for_each_message!(add);
    }
    for name in
        ["kit/msg/Lists", "self/msg/Box", "kit/srv/Ask_Event", "kit/action/Go_FeedbackMessage"]
    {
        assert!(names.contains(&name), "{name}");
    }
    assert!(!names.contains(&"kit/srv/Ask"));
}

#[test]
fn the_bytes_of_a_hash_are_its_digits() {
    assert_eq!(Texts::TYPE_HASH_BYTES[..], crate::hex(&Texts::type_hash()["RIHS01_".len()..]));
}

#[test]
fn ron_and_a_tagged_enum_in_messagepack_come_back() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Texts(Texts),
        Native(Native),
    }

    let texts =
        Texts { wide: "\u{e4}\u{1f916}".into(), wide_list: vec!["ab".into()], ..Texts::default() };
    let lists = Lists { texts: vec![texts.clone()], reals: vec![0.5, 2.0], ..Lists::default() };
    assert_eq!(ron::from_str::<Lists>(&ron::to_string(&lists).unwrap()).unwrap(), lists);
    for tagged in
        [Tagged::Texts(texts), Tagged::Native(Native { precise: 0.1, ..Native::default() })]
    {
        for bytes in [rmp_serde::to_vec(&tagged), rmp_serde::to_vec_named(&tagged)] {
            assert_eq!(rmp_serde::from_slice::<Tagged>(&bytes.unwrap()).unwrap(), tagged);
        }
        assert_eq!(
            serde_json::from_str::<Tagged>(&serde_json::to_string(&tagged).unwrap()).unwrap(),
            tagged
        );
    }
}
