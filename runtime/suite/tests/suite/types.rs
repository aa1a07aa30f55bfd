//! Names, constants, defaults and schemas.

use msg2idl_runtime::{Action, Interface, Message, Service};
use msg2idl_runtime_suite::{action_msgs, core as odd, kit, std_msgs};

use crate::msg::{Defaults, Native};

#[test]
fn defaults_and_constants_are_the_sources() {
    let Defaults { on, w, gap, label, three, list, names, name, rest } = Defaults::default();
    assert_eq!(
        (on, w, gap.is_nan(), &*label, three),
        (true, 1.0, true, "\u{fc}n\u{ef}", [1, -2, 3])
    );
    assert_eq!(
        (list, names, name, rest.len()),
        (vec![0.5], vec!["a".to_owned(), "b".to_owned()], ["c".to_owned()], 33)
    );
    assert_eq!(
        (Defaults::MOST, Defaults::LEAST, Defaults::NONE),
        (u64::MAX, i64::MIN, f64::NEG_INFINITY)
    );
    assert_eq!((Defaults::PI, Defaults::NAME), (std::f32::consts::PI, "say \"hi\" \\"));
    assert_eq!(Native::default().letter, b'a');
}

#[test]
fn a_service_and_an_action_name_their_parts() {
    type Sent = <<kit::action::Go as Action>::SendGoal as Service>::Request;
    let sent = Sent { goal: kit::action::Go_Goal { to: 3 }, ..Sent::default() };
    assert_eq!(sent.to_cdr().unwrap().len(), 4 + 16 + 2);
    assert_eq!(Sent::type_name(), "kit/action/Go_SendGoal_Request");
    assert_eq!(<kit::srv::Ask as Service>::Event::dds_name(), "kit::srv::dds_::Ask_Event_");
    assert_eq!(
        <kit::action::Go as Action>::FeedbackMessage::type_name(),
        "kit/action/Go_FeedbackMessage"
    );
}

#[test]
fn a_type_knows_its_package_and_its_short_name() {
    fn names<T: Interface>() -> [&'static str; 2] {
        [T::package_name(), T::short_name()]
    }
    assert_eq!(names::<std_msgs::msg::Header>(), ["std_msgs", "Header"]);
    assert_eq!(names::<kit::srv::Ask>(), ["kit", "Ask"]);
    assert_eq!(names::<kit::action::Go_Goal>(), ["kit", "Go_Goal"]);

    /// An `impl` that gives only the required items.
    struct ByHand;
    impl Interface for ByHand {
        const TYPE_NAME: &'static str = "own_msgs/msg/ByHand";
        const DDS_NAME: &'static str = "";
        const TYPE_HASH: &'static str = "";
    }
    assert_eq!(names::<ByHand>(), ["own_msgs", "ByHand"]);
}

/// The hashes are those that ROS 2 Kilted's generator gives these types.
#[test]
fn the_built_in_types_are_those_of_ros() {
    assert_eq!(
        std_msgs::msg::Header::type_hash(),
        "RIHS01_f49fb3ae2cf070f793645ff749683ac6b06203e41c891e17701b1cb597ce6a01"
    );
    assert_eq!(
        action_msgs::srv::CancelGoal::type_hash(),
        "RIHS01_573d8b0a534451d7bc2ac8c5ffde8ac14b8593b7001175d0cd6516dcbeb8689a"
    );
    assert_eq!(
        action_msgs::msg::GoalStatusArray::type_hash(),
        "RIHS01_6c1684b00f177d37438febe6e709fc4e2b0d4248dca4854946f9ed8b30cda83e"
    );
}

#[test]
fn a_schema_has_the_definition_and_all_that_it_holds() {
    let rule = "=".repeat(80);
    let expected = format!(
        "std_msgs/Header header\n{rule}\nMSG: std_msgs/Header\nbuiltin_interfaces/Time stamp\nstring frame_id\n{rule}\nMSG: builtin_interfaces/Time\nint32 sec\nuint32 nanosec\n"
    );
    assert_eq!(kit::srv::Ask_Request::schema(), expected);
    assert!(kit::srv::Ask_Event::schema().contains("kit/Ask_Request[<=1] request\n"));
    assert!(kit::srv::Ask_Event::schema().contains("\nMSG: kit/Ask_Request\n"));
}

#[test]
fn no_name_breaks_the_code() {
    let names = odd::msg::Names {
        self_: vec![odd::msg::Vec {}],
        crate_: odd::msg::Self_ {},
        ..Default::default()
    };
    assert_eq!(
        (&*names.r#type.text, odd::msg::Names::TYPE_NAME, odd::msg::Names::type_name()),
        ("a", 1, "core/msg/Names")
    );
    assert_eq!(odd::msg::Names::from_cdr(&names.to_cdr().unwrap()).unwrap(), names);
    assert!(serde_json::to_string(&names).unwrap().contains(r#""self":[{}]"#));
}

#[test]
fn a_time_converts_where_it_fits() {
    use std::time::Duration;

    use msg2idl_runtime_suite::builtin_interfaces::msg::Time;
    let time = Time::try_from(Duration::new(3, 7)).unwrap();
    assert_eq!(
        (time, Duration::try_from(time)),
        (Time { sec: 3, nanosec: 7 }, Ok(Duration::new(3, 7)))
    );
    assert!(time < Time { sec: 4, nanosec: 0 });
    assert!(Time::try_from(Duration::from_secs(1 << 31)).is_err());
    assert!(Duration::try_from(Time { sec: -1, nanosec: 5 }).is_err());
}
